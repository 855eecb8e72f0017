#!/usr/bin/env node
import { commands } from "./commands";
import { features } from "./features";
import { runCli } from "./run-cli";

// A reader that has seen enough, such as `head`, is not a failure.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    if (stream === process.stdout) process.stderr.write(`gimbal: Cannot write the output: ${error.message}\n`);
    process.exit(1);
  });
}

// Node 22 calls its SQLite driver experimental on every run, which a user can do nothing about.
process.removeAllListeners("warning");

process.exitCode = await runCli(process.argv.slice(2), {
  commands,
  features,
  terminal: {
    directory: process.cwd(),
    env: process.env,
    isTty: Boolean(process.stdout.isTTY),
    stdin: () => process.stdin,
    out: (text) => process.stdout.write(text),
    err: (text) => process.stderr.write(text),
  },
});
