/** All that the CLI takes from its process, so that tests can supply their own. */
export interface Terminal {
  directory: string;
  env: NodeJS.ProcessEnv;
  /** Standard output is a terminal. */
  isTty: boolean;
  /** A function, because opening standard input is slow and few commands read it. */
  stdin(): NodeJS.ReadStream;
  out(text: string): void;
  err(text: string): void;
}
