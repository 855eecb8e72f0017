import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseJson } from "@opencode-gimbal/files";
import { aiSdkReaders as v1, openCodeReaders as v2 } from "@opencode-gimbal/mock-provider/readers";
import { describe, expect, test } from "vitest";
import { protocolOf } from "../src/wire/protocols";
import { newProgress } from "../src/wire/protocols/progress";
import { frame, readReply, readWith } from "./read-reply";

const at = (path) => protocolOf(`http://127.0.0.1${path}`);
const READERS = {
  "/chat/completions": [v1.openai, v1.openaiNext, v1.openaiChat, v1.xaiChat, v1.mistral, v2.openai, v2.mistral],
  "/messages": [v1.anthropic, v2.anthropic],
  "/responses": [v1.responses, v1.xai, v2.responses, v2.xai],
  "/models/m:streamGenerateContent": [v1.gemini, v2.gemini],
  "/interactions": [v1.interactions, v2.interactions],
  "/v2/chat": [v1.cohere, v2.cohere],
  "/language-model": [v1.gateway],
};

describe.each(Object.entries(READERS))("what Gimbal writes at %s parses in each vendor's reader", (path, readers) => {
  const protocol = at(path);
  test("a stand-in reply", async () => {
    for (const [index, reader] of readers.entries()) {
      const { text, finish, error } = await readWith(reader, `:\n\n${protocol.reply("Hello")}`);
      expect.soft({ index, text, finish, error }).toEqual({ index, text: "Hello", finish: "stop" });
    }
  });

  test("a blank reply, which OpenCode 1 must not take for an answer", async () => {
    for (const [index, reader] of readers.filter((each) => Object.values(v1).includes(each)).entries()) {
      const { parts, finish, error } = await readWith(reader, protocol.blank);
      expect.soft({ index, parts, finish, error }).toEqual({ index, parts: [], finish: "unknown" });
    }
  });

  test("the ending of a reply that was cut after its text", async () => {
    const whole = protocol.reply("Hello");
    const { passed, progress } = await readReply(
      protocol,
      whole.slice(0, whole.indexOf("\n\n", whole.indexOf("Hello")) + 2),
    );
    for (const [index, reader] of readers.entries()) {
      const { text, finish, error } = await readWith(
        reader,
        passed + (progress.finished ? "" : protocol.ending(progress)),
      );
      expect.soft({ index, text, finish, error }).toEqual({ index, text: "Hello", finish: "stop" });
    }
  });
});

describe("recorded replies", () => {
  const folder = process.env.GIMBAL_STREAMS ?? resolve(import.meta.dirname, "../../../../shared/data/streams");
  const FIRST_EVENT = /^(message_start|response\.created)$/;

  /** Each reply of each recording, with the reader of its vendor. A file may hold several. */
  function* recordings() {
    for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".jsonl"))) {
      const events = readFileSync(join(folder, file), "utf8")
        .split("\n")
        .filter(Boolean)
        .map((line) => parseJson(line) ?? line);
      const [vendor] = file.split("/");
      const [first] = events;
      const chat = { openai: v1.openaiChat, xai: v1.xaiChat, mistral: v1.mistral }[vendor] ?? v1.openaiNext;
      const typed = { openai: v1.responses, xai: v1.xai, anthropic: v1.anthropic, cohere: v1.cohere }[vendor];
      const reader = first.choices ? chat : first.event_type ? v1.interactions : (typed ?? v1.gemini);
      const replies = [[]];
      for (const event of events) {
        const ended = /^(message_stop|response\.completed)$/.test(replies.at(-1).at(-1)?.type);
        if (ended && FIRST_EVENT.test(event.type)) replies.push([]);
        replies.at(-1).push(event);
      }
      // OpenAI's reader cannot follow Copilot's changing ids, so OpenCode 1 has its own reader for Copilot.
      for (const reply of replies)
        yield { file, reader: file.includes("copilot") ? v2.responses : reader, events: reply };
    }
  }

  /** Where Gimbal differs from the vendor's reader on purpose. */
  const EXCEPTIONS = [
    {
      why: "The provider's own summary of the history is not the model's answer.",
      files: /anthropic-compaction/,
      amend: ({ text }) => ({ text: text.slice(text.indexOf("Based on the conversation history")) }),
    },
    {
      why: "Google bills the prompt of its own tools as input, and the reader leaves it out.",
      files: /google-search/,
      amend: ({ tokens }) => ({ tokens: { ...tokens, input: tokens.input + 198 } }),
    },
    {
      why: "The first event is not JSON, so with no hint from the address the stream passes unread.",
      files: /parallel-tool-call-wrapper/,
      amend: () => ({ failed: false }),
    },
    {
      why: "xAI counts reasoning beside the completion, and the generic reader subtracts it, to below zero.",
      files: /^openai-compatible\/xai/,
      amend: ({ tokens }) => ({ tokens: { ...tokens, output: tokens.output + tokens.reasoning } }),
    },
    {
      why: "The reader drops the counts of a reply that it refuses, and Gimbal books them.",
      files: /spliced-message-start/,
      amend: ({ tokens }) => ({ tokens: { ...tokens, input: 17, output: 1 } }),
    },
    {
      why: "The AI SDK leaves Cohere's cached tokens among the input. OpenCode 2 splits them out, as Gimbal does.",
      files: /^cohere/,
      amend: ({ tokens }, events) => {
        const cacheRead = events.at(-1).delta.usage.cached_tokens;
        return { tokens: { ...tokens, input: tokens.input - cacheRead, cacheRead } };
      },
    },
  ];

  test("give the text and tokens that the vendor's reader gives, with no hint from the address", async ({ skip }) => {
    skip(!existsSync(folder), `${folder} is absent`);
    let count = 0;
    for (const { file, reader, events } of recordings()) {
      count++;
      const stream = events.map(frame).join("");
      const theirs = await readWith(reader, stream);
      const { progress, passed, broken } = await readReply(undefined, stream, { isEvents: true, mayBeEmpty: true });
      const want = {
        text: theirs.text,
        tokens: theirs.tokens ?? newProgress().tokens,
        failed: theirs.error !== undefined,
      };
      const got = {
        text: progress.text,
        tokens: progress.tokens,
        failed: broken !== undefined,
      };
      expect
        .soft(got, `${file} ${theirs.error?.message.slice(0, 200) ?? ""}`)
        .toEqual({ ...want, ...EXCEPTIONS.find(({ files }) => files.test(file))?.amend(want, events) });
      expect.soft(passed + (broken?.raw ?? "") === stream, `${file} passes unchanged`).toBe(true);
    }
    expect(count).toBeGreaterThan(90);
  });

  test("can be cut at any event, and ended so that the vendor's reader sees no half of a tool call", async ({
    skip,
  }) => {
    skip(!existsSync(folder), `${folder} is absent`);
    for (const { file, reader, events } of recordings()) {
      const whole = await readWith(reader, events.map(frame).join(""));
      if (whole.error) continue;
      const wholeInputs = whole.parts.filter(({ type }) => type === "call").map(({ input }) => input);
      for (let cut = 1; cut < events.length; cut += Math.ceil(events.length / 12)) {
        const start = events.slice(0, cut).map(frame).join("");
        const {
          passed,
          progress,
          broken,
          reader: ours,
        } = await readReply(undefined, start, { isEvents: true, holdToolCalls: true });
        if (!broken || !ours.shown) continue;
        const { error, parts } = await readWith(reader, passed + ours.protocol.ending(progress));
        const inputs = parts.filter(({ type }) => type === "call").map(({ input }) => input);
        expect.soft({ error, inputs }, `${file} at ${cut}`).toEqual({ inputs: wholeInputs.slice(0, inputs.length) });
      }
    }
  });
});
