import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { getOrSet, parseJson, readText } from "@opencode-gimbal/files";
import * as z from "zod";

const MOST_BYTES = 256 * 1024 * 1024;

const mail = z.object({
  id: z.int(),
  /** Absent: Gimbal itself. */
  from: z.string().optional(),
  to: z.string(),
  text: z.string(),
  /** A member's last words, which can wait until the others have finished too. */
  isReport: z.boolean().optional(),
});

export type Mail = z.infer<typeof mail>;

/** Every message of one team, in order. A message is on the disk before anyone is told of it. */
export class MailLog {
  readonly #file: string;
  readonly #byRecipient = new Map<string, Mail[]>();
  #lastId = 0;

  constructor(folder: string) {
    this.#file = join(folder, "mail.jsonl");
    const read = readText(this.#file, MOST_BYTES);
    if ("fault" in read && read.fault !== "missing") throw new Error(`${this.#file} ${read.cause}.`);
    const lines = "text" in read ? read.text.split("\n") : [];
    for (const each of lines.flatMap((line) => mail.safeParse(parseJson(line)).data ?? [])) this.#remember(each);
  }

  append(message: Omit<Mail, "id">): void {
    const numbered = { id: this.#lastId + 1, ...message };
    // The line break comes first, so that a line which a crash cut short spoils no later one.
    appendFileSync(this.#file, `\n${JSON.stringify(numbered)}`, { mode: 0o600 });
    this.#remember(numbered);
  }

  /** The recipient's messages that are newer than `afterId`. */
  to(recipient: string, afterId = 0): Mail[] {
    const all = this.#byRecipient.get(recipient) ?? [];
    return all.slice(all.findLastIndex(({ id }) => id <= afterId) + 1);
  }

  #remember(message: Mail): void {
    getOrSet(this.#byRecipient, message.to, () => []).push(message);
    this.#lastId = message.id;
  }
}
