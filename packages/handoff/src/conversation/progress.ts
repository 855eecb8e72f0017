import { isAbsolute, relative } from "node:path";
import { EDITING_KINDS, type ToolCall, type ToolResult } from "@opencode-gimbal/core";
import { getOrSet } from "@opencode-gimbal/files";
import { shorten } from "../chat/text";
import type { Detail } from "../schema";
import type { Context } from "./conversations";

/** Lines are sent together, so that a busy agent stays within every service's rate. */
const GATHER_MS = 5000;
const MOST_LINES = 25;
const LONGEST_LINE = 200;

/** One line about a tool call, if this level of detail shows it. */
export function describeCall(call: ToolCall, result: ToolResult, detail: Detail): string | undefined {
  if (detail === "concise" || call.asked) return undefined;
  const paths = call.paths.map((path) => (isAbsolute(path) ? relative(call.directory, path) : path)).join(", ");
  const what = call.command === undefined ? `${call.name} ${paths}`.trim() : `$ ${call.command}`;
  if (result.failed) return `Failed: ${what}`;
  if (result.exitCode) return `Failed with ${result.exitCode}: ${what}`;
  const size = result.lines ? ` (+${result.lines.added} -${result.lines.removed})` : "";
  if (EDITING_KINDS.includes(call.kind)) return `Changed ${paths}${size}`;
  return detail === "verbose" ? what : undefined;
}

/** Reports work as it happens. */
export class Progress {
  readonly #gathered = new Map<string, { lines: string[]; timer: NodeJS.Timeout }>();

  constructor(private readonly uses: Context) {}

  add(conversation: string, line: string): void {
    const startTimer = () => setTimeout(() => this.flush(conversation), GATHER_MS).unref();
    getOrSet(this.#gathered, conversation, () => ({ lines: [], timer: startTimer() })).lines.push(line);
  }

  flush(conversation: string): void {
    const { broker, conversations } = this.uses;
    const gathered = this.#gathered.get(conversation);
    if (!gathered) return;
    this.#gathered.delete(conversation);
    clearTimeout(gathered.timer);
    const lines = gathered.lines.slice(0, MOST_LINES);
    const more = gathered.lines.length - lines.length;
    const write = async () => {
      // The guard comes first, since it would not know half a secret.
      const checked = await Promise.all(
        lines.map(async (line) => shorten(await broker.outbox.redact(line), LONGEST_LINE)),
      );
      return conversations.headed(conversation, [...checked, ...(more > 0 ? [`and ${more} more`] : [])].join("\n"));
    };
    broker.outbox.say(write, { conversation });
  }
}
