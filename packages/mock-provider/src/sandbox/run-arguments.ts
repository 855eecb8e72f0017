export type Line = "v1" | "v2";

export interface RunOptions {
  model?: string;
  variant?: string;
  agent?: string;
  /** Continues the last conversation. */
  continue?: boolean;
  session?: string;
  files?: readonly string[];
  format?: "json";
  /** Runs this slash command, with the prompt as its arguments. Line 2 has no such flag, and gets `/command prompt`. */
  command?: string;
  /** Gives the conversation a title, so that none is requested. */
  title?: string;
  /** Approves whatever OpenCode would ask about. */
  auto?: boolean;
  /** Relative to the project. */
  directory?: string;
  env?: Record<string, string>;
  /** The run is killed after this long: 180 s unless given. */
  timeoutMs?: number;
}

/** The prompt goes to standard input: as an argument, it would reach the model inside quotes.*/
export function runArguments(line: Line, options: RunOptions): string[] {
  const { model, variant, command } = options;
  const flag = (name: string, value: string | undefined) => (value === undefined ? [] : [`--${name}=${value}`]);
  const byLine =
    line === "v1"
      ? [...flag("model", model), ...flag("variant", variant), ...flag("command", command)]
      : flag("model", variant ? `${model}#${variant}` : model);
  return [
    "run",
    ...byLine,
    ...flag("agent", options.agent),
    ...flag("session", options.session),
    ...flag("format", options.format),
    ...flag("title", options.title),
    ...(options.continue ? ["--continue"] : []),
    ...(options.auto ? ["--auto"] : []),
    ...(options.files ?? []).flatMap((file) => flag("file", file)),
  ];
}
