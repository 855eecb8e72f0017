// A process that runs the whole feature over a stand-in for OpenCode, whose history is a file. Like OpenCode, it takes a
// message before it has saved it, and answers later still, so a kill can fall at any point between the two.
import { appendFileSync, readFileSync } from "node:fs";
import { startHandoff } from "../src/conversation/hooks";
import { section } from "../src/schema";

const [history, settings] = process.argv.slice(2);
const session = { id: "ses_1", rootId: "ses_1", depth: 0 };
let hooks;

const host = {
  directory: "/project",
  closed: new AbortController().signal,
  isAttended: () => true,
  redact: async (text) => text,
  decide: ({ summary }) => process.stderr.write(`${summary}\n`),
  use: ({ name }) => hooks?.provides.find(({ service }) => service === name)?.api,
  sessions: {
    create: async () => session,
    list: async () => [],
    transcript: async () =>
      readFileSync(history, "utf8")
        .split("\n")
        .filter(Boolean)
        .map((line) => JSON.parse(line)),
    async send(_id, { text }) {
      setTimeout(() => appendFileSync(history, `${JSON.stringify({ role: "user", text, atMs: Date.now() })}\n`), 5);
      setTimeout(
        () =>
          hooks.stepFinished({}, { purpose: "turn", turn: { session, text, origin: { kind: "person", via: "chat" } } }),
        50,
      );
    },
  },
};

hooks = await startHandoff(host, section.schema.parse(JSON.parse(settings)));
// It ends with the test, even if that is killed.
process.stdin.on("end", () => process.exit()).resume();
