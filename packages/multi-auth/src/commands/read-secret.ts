import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { type CliContext, decodeText, GimbalError } from "@opencode-gimbal/core";
import { LONGEST_SECRET } from "../credentials/secret";

/** From a prompt that echoes nothing, or from a pipe. */
export async function readSecret(prompt: string, { stdin, warn }: Pick<CliContext, "stdin" | "warn">): Promise<string> {
  if (!stdin.isTTY) return (await readPipe(stdin)).trim();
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

async function readPipe(stdin: AsyncIterable<Uint8Array | string>): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of stdin) {
    bytes = Buffer.concat([bytes, Buffer.from(chunk)]);
    if (bytes.length > 4 * LONGEST_SECRET) break;
  }
  return decodeText(bytes);
}
