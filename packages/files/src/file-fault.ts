/** Stops one file, and no other. The message gives the cause and the fix, and never quotes a value. */
export class FileFault extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
