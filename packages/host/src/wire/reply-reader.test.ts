import fc from "fast-check";
import { expect, test } from "vitest";
import { protocolOf } from "./protocols";
import { ReplyReader } from "./reply-reader";
import { transcriptOf } from "./transcript";

const PATHS = ["/chat/completions", "/v1/messages", "/responses", "/models/m:streamGenerateContent"];
const protocols = PATHS.map((path) => protocolOf(`http://127.0.0.1${path}?x=1`));

async function read(protocol, text, sizes = [1 << 20]) {
  const bytes = Buffer.from(text);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
    chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
  const reader = new ReplyReader(ReadableStream.from(chunks), protocol);
  let passed = "";
  for (let next = await reader.next(); next; next = await reader.next()) passed += Buffer.from(next);
  return { passed, progress: reader.progress, broken: reader.broken };
}

const anyProtocol = fc.constantFrom(...protocols);
const anySizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });

test("a whole reply passes unchanged and is understood, however it is split", async () => {
  const holds = fc.asyncProperty(
    anyProtocol,
    fc.string({ unit: "binary", minLength: 1 }),
    anySizes,
    fc.boolean(),
    async (protocol, text, sizes, crlf) => {
      const reply = protocol.reply(`${text}\u2028`).replaceAll("\n", crlf ? "\r\n" : "\n");
      const want = {
        passed: reply,
        broken: undefined,
        progress: { started: true, finished: true, text: `${text}\u2028` },
      };
      expect(await read(protocol, reply, sizes)).toMatchObject(want);
    },
  );
  await fc.assert(holds, { seed: 1 });
});

test("a reply cut anywhere is finished or broken, and what passed can be ended cleanly", async () => {
  const holds = fc.asyncProperty(anyProtocol, fc.nat(), anySizes, async (protocol, at, sizes) => {
    const reply = protocol.reply("Hello");
    const { passed, progress, broken } = await read(protocol, reply.slice(0, at % reply.length), sizes);
    expect(Boolean(broken)).toBe(!progress.finished);
    if (broken) expect((await read(protocol, passed + protocol.ending(progress))).broken).toBeUndefined();
  });
  await fc.assert(holds, { seed: 2, numRuns: 300 });
});

test("no event makes the reader throw, or count less than nothing", async () => {
  const key = fc.constantFrom(
    "type",
    "choices",
    "delta",
    "usage",
    "prompt_tokens",
    "candidates",
    "response",
    "message",
    "usageMetadata",
  );
  const event = fc.letrec((again) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.jsonValue({ maxDepth: 0 }),
      fc.array(again("value"), { maxLength: 2 }),
      fc.dictionary(key, again("value")),
    ),
  })).value;
  const holds = fc.asyncProperty(anyProtocol, event, async (protocol, value) => {
    const { progress } = await read(protocol, `data: ${JSON.stringify(value)}\n\n`);
    expect(Object.values(progress.tokens).every((count) => count >= 0)).toBe(true);
  });
  await fc.assert(holds, { seed: 3, numRuns: 300 });
});

test.each([
  {
    name: "an error event",
    text: 'data: {"error":{"code":429}}\n\n',
    want: { kind: "error-event", body: { error: { code: 429 } } },
  },
  { name: "a plain JSON error under 200", text: '{"error":"no credit"}', want: { kind: "error-event" } },
  { name: "a broken event", text: "data: {oops\n\n", want: { kind: "malformed", raw: "data: {oops\n\n" } },
  { name: "an empty body", text: "", want: { kind: "cut" } },
])("$name is a break", async ({ text, want }) => {
  expect((await read(protocols[0], text)).broken).toMatchObject(want);
});

test("keep-alives and a bare role are not a first token, and reasoning is", async () => {
  const delta = (fields) => `: ping\n\ndata: ${JSON.stringify({ choices: [{ delta: fields }] })}\n\n`;
  expect((await read(protocols[0], delta({ role: "assistant", content: "", refusal: null }))).progress.started).toBe(
    false,
  );
  expect((await read(protocols[0], delta({ reasoning_content: "Hm" }))).progress.started).toBe(true);
});

test("a transcript keeps texts, calls and results, and drops reasoning", () => {
  const content = [
    { type: "thinking", thinking: "Private", text: "Private" },
    { type: "tool_use", name: "read", input: { path: "a" } },
  ];
  const messages = [
    { role: "assistant", content },
    { role: "user", content: [{ type: "tool_result", content: "Found" }] },
  ];
  expect(transcriptOf(JSON.stringify({ system: "Rules", messages }))).toEqual({
    system: "Rules",
    prompt: '[assistant]\nread({"path":"a"})\n\n[user]\nFound',
  });
});
