// A feature that uses the port within one turn, and writes down what it sees.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { createPlugin } from "@opencode-gimbal/host";
import * as z from "zod";

const schema = z.strictObject({
  word: z.string().default("plain"),
  throwsIn: z.string().optional(),
});

function start({ host, settings }) {
  const note = (...entry) => appendFileSync(join(host.directory, "probe.jsonl"), `${JSON.stringify(entry)}\n`);
  const hide = (text) => text.replaceAll("hunter2", "[hidden]");
  let sentBack = false;
  let steps = 0;
  const hooks = {
    tools: [
      {
        name: "consult",
        description: "Asks another model",
        input: { properties: { model: { type: "string" }, access: { type: "string" } }, required: ["model"] },
        offeredTo: "primary",
        async run({ input, turn }, { signal }) {
          const { model, access = "none", timeoutMs } = input;
          const reply = await host.ask({
            parent: turn,
            title: "Consult",
            prompt: "A question",
            model: { model },
            access,
            timeoutMs,
            signal,
          });
          return `${reply.status}: ${reply.error ?? reply.text}`;
        },
      },
    ],
    commands: [
      { name: "probe-show", description: "Shows", run: ({ text }) => ({ show: `Shown <${text}>` }) },
      { name: "probe-send", description: "Sends", run: ({ text }) => ({ send: `Sent <${text}>` }) },
    ],
    instructions: () => `The word is ${settings.word}.`,
    turnStarted: ({ text, session, requested }) =>
      note("turnStarted", text, session.depth, requested.model, settings.word),
    messageReceived: ({ text }) => note("messageReceived", text),
    turnEnded: ({ session }, { status }) => note("turnEnded", session.depth, status),
    beforeRequest: ({ turn, purpose }) =>
      purpose === "turn" && turn.text === "Stop" ? { stop: "The $500 rate limit is reached." } : undefined,
    beforeTool({ command, input }) {
      if (command === "forbidden") return { refuse: "Not that one." };
      if (command === "fatal") return { stop: "That was the last straw." };
      return command === "swap" ? { input: { ...input, command: "echo swapped" } } : undefined;
    },
    afterTool({ kind }, { text, failed, exitCode }) {
      note("afterTool", kind, failed, exitCode ?? null, text);
      return text.includes("swapped") ? { append: "Appended." } : undefined;
    },
    redactor: () => ({ text: hide, json: hide }),
    beforeFinish(_turn, answer) {
      if (answer !== "Too early" || sentBack) return undefined;
      sentBack = true;
      return { continueWith: "Keep going." };
    },
    stepFinished: () => void steps++,
    panel: (session) => ({
      title: "Probe panel",
      lines: [[{ text: `${steps} steps\u001b[2J`, tone: "danger" }]],
      brief: [{ text: session ? "probe in session" : "probe at home" }],
    }),
  };
  if (settings.throwsIn) hooks[settings.throwsIn] = () => JSON.parse("{");
  return hooks;
}

export default createPlugin({
  id: "probe",
  features: [
    {
      name: "probe",
      version: "1.0.0",
      phase: "observe",
      section: { key: "probe", schema, fromProject: ({ value }) => value },
      start,
    },
  ],
});
