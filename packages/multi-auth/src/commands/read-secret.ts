import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { type CliContext, GimbalError } from "@opencode-gimbal/core";
import { decodeText, readBody } from "@opencode-gimbal/files";
import { LONGEST_SECRET } from "../credentials/secret";

/** Enough that a key which is cut here is still refused as too long, in UTF-16 too. */
const MOST_PIPED_BYTES = 4 * LONGEST_SECRET;

/** From a prompt that echoes nothing, or from a pipe. */
export async function readSecret(prompt: string, { stdin, warn }: Pick<CliContext, "stdin" | "warn">): Promise<string> {
  if (!stdin.isTTY) return decodeText((await readBody(stdin, MOST_PIPED_BYTES)).bytes).trim();
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: stdin, output: nowhere, terminal: true, historySize: 0 });
  const typed = new Promise<string | undefined>((resolve) => reader.once("line", resolve).once("close", resolve));
  // Only now is the terminal's echo off.
  warn(prompt);
  const line = await typed;
  reader.close();
  if (line !== undefined) return line.trim();
  throw new GimbalError({ code: "cancelled", message: "Cancelled.", fix: "Nothing was saved." });
}
