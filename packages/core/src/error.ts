const MARK = Symbol.for("opencode-gimbal.error");

/** A fault that the user can mend: what is wrong, where, and what to do. It never holds a secret. */
export class GimbalError extends Error {
  readonly [MARK] = true;
  readonly code: string;
  readonly fix: string;

  constructor({ code, message, fix }: { code: string; message: string; fix: string }) {
    super(`${message} ${fix}`);
    this.name = "GimbalError";
    this.code = code;
    this.fix = fix;
  }

  /** Use this, not `instanceof`: each installed package has its own copy of the class. */
  static is(value: unknown): value is GimbalError {
    return typeof value === "object" && value !== null && MARK in value;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A command was used wrongly. */
export function usageError(message: string, fix: string): GimbalError {
  return new GimbalError({ code: "usage", message, fix });
}
