import fc from "fast-check";
import { expect, test } from "vitest";
import { frame, readReply } from "../../test/read-reply";
import { KEEP_ALIVE } from "./event-splitter";
import { protocolOf } from "./protocols";
import { transcriptOf } from "./transcript";

const PATHS = [
  "/chat/completions",
  "/v1/messages",
  "/responses",
  "/endpoints/1:streamGenerateContent",
  "/interactions",
  "/v2/chat",
  "/language-model",
];
const protocols = PATHS.map((path) => protocolOf(`http://127.0.0.1${path}?x=1`));

const read = (protocol, text, sizes) => readReply(protocol, text, { sizes });

const anyProtocol = fc.constantFrom(...protocols);
const anySizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });

test("a whole reply passes unchanged and is understood, however it is split", async () => {
  const holds = fc.asyncProperty(
    anyProtocol,
    fc.string({ unit: "binary", minLength: 1 }),
    anySizes,
    fc.boolean(),
    async (protocol, text, sizes, crlf) => {
      const reply = protocol.reply(`a${text}\u2028`).replaceAll("\n", crlf ? "\r\n" : "\n");
      const want = {
        passed: reply,
        broken: undefined,
        progress: { started: true, finished: true, text: `a${text}\u2028` },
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
    if (broken)
      expect(
        (await readReply(protocol, passed + protocol.ending(progress), { mayBeEmpty: true })).broken,
      ).toBeUndefined();
  });
  await fc.assert(holds, { seed: 2, numRuns: 300 });
});

test.each([
  ['{"path":"a"}', true],
  ['{"path":"a}', false],
  ['{"path":{"a":1}', false],
])("a chat reply that breaks after the arguments %s passes its call on: %s", async (input, isWhole) => {
  const delta = (called) => frame({ choices: [{ delta: { tool_calls: [{ index: 0, function: called }] } }] });
  const call = delta({ name: "read" }) + delta({ arguments: input.slice(0, 4) }) + delta({ arguments: input.slice(4) });
  const { passed, broken } = await readReply(protocols[0], call, { holdToolCalls: true });
  expect([passed, broken.kind]).toEqual([isWhole ? call : "", "cut"]);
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
  { name: "an empty body", text: "", want: { kind: "unfinished" } },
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

const [chat, anthropic, responses, gemini] = protocols;
const say = (content, finish_reason = null) => ({ choices: [{ delta: { content }, finish_reason }] });
const stream = (...events) => events.map(frame).join("");

test.each([
  ["an empty stop", chat, [say("", "stop"), "[DONE]"], "empty"],
  ["white space, then stop", chat, [say("\n"), say("", "stop")], "empty"],
  ["only [DONE]", chat, ["[DONE]"], "unfinished"],
  ["only reasoning, then length", chat, [{ choices: [{ delta: { reasoning: "Hm" } }] }, say("", "length")], "empty"],
  ["a network error as the finish reason", chat, [say("", "network_error"), "[DONE]"], "error-event"],
  ["an empty reply with an unknown finish reason", chat, [say("", "gone"), "[DONE]"], "unfinished"],
  ["text with an unknown finish reason", chat, [say("Hi", "gone"), "[DONE]"], "unfinished"],
  ["text, then [DONE]", chat, [say("Hi"), "[DONE]"], "unfinished"],
  ["a malformed function call", gemini, [{ candidates: [{ finishReason: "MALFORMED_FUNCTION_CALL" }] }], "error-event"],
  ["an untyped error in Responses", responses, [{ error: { code: 429 } }, "[DONE]"], "error-event"],
  ["an untyped error in Messages", anthropic, [{ error: { code: 429 } }], "error-event"],
  ["a refusal", chat, [say("", "content_filter")], undefined],
  [
    "text, then the final totals",
    chat,
    [say("Hi"), { choices: [], usage: { completion_tokens: 1 } }, "[DONE]"],
    undefined,
  ],
  ["an error after the whole answer", chat, [say("Hi", "stop"), { error: "late" }], undefined],
  ["a keep-alive sent as data", chat, [": keepalive", "null", say("Hi", "stop")], undefined],
])("%s is judged rightly", async (_name, protocol, events, kind) => {
  const { broken, progress } = await read(protocol, stream(...events));
  expect({ kind: broken?.kind, finished: progress.finished }).toEqual({ kind, finished: kind === undefined });
});

test("an empty stop passes after a tool result, and a missing finish reason where the user allows it", async () => {
  expect((await readReply(chat, stream(say("", "stop")), { mayBeEmpty: true })).broken).toBeUndefined();
  const { passed } = await readReply(chat, stream(say("Hi"), "[DONE]"), { finishOptional: true });
  expect(passed).toBe(stream(say("Hi")) + chat.ending({}));
});

test.each([
  { name: "another protocol's ping is muted", protocol: chat, type: "ping", muteStrays: false, passes: false },
  { name: "the protocol's own ping passes", protocol: anthropic, type: "ping", muteStrays: true, passes: true },
  { name: "an unknown event passes", protocol: anthropic, type: "novelty", muteStrays: false, passes: true },
  {
    name: "an unknown event is muted for a backup",
    protocol: anthropic,
    type: "novelty",
    muteStrays: true,
    passes: false,
  },
  {
    name: "an unknown event that the reader skips passes",
    protocol: responses,
    type: "novelty",
    muteStrays: true,
    passes: true,
  },
])("$name", async ({ protocol, type, muteStrays, passes }) => {
  const reply = protocol.reply("Hi");
  const { passed, progress } = await readReply(protocol, frame({ type }) + reply, { muteStrays });
  expect(passed).toBe((passes ? frame({ type }) : KEEP_ALIVE) + reply);
  expect(progress.finished).toBe(true);
});

test("a reply that is cut between its finish reason and its last event is completed", async () => {
  const whole = anthropic.reply("Hi");
  expect((await read(anthropic, whole.slice(0, -anthropic.closing.length))).passed).toBe(whole);
});

test("the events overrule the address, and a stream in no known protocol passes whole", async () => {
  expect((await read(anthropic, chat.reply("Hi"))).progress).toMatchObject({ text: "Hi", finished: true });
  const strange = `${stream({ a: 1 }, { a: 2 }, { a: 3 }, "plain")}half`;
  for (const protocol of [undefined, chat]) {
    const { passed, broken, reader } = await readReply(protocol, strange, { isEvents: true, sizes: [7] });
    expect({ passed, broken, protocol: reader.protocol }).toEqual({ passed: strange });
  }
});

test("after a break that nobody mends, the rest of the stream still passes", async () => {
  const text = stream("{oops", say("Hi", "stop"), "[DONE]");
  const { reader } = await read(chat, text, [5]);
  let passed = "";
  for await (const bytes of reader.rest()) passed += Buffer.from(bytes);
  expect(passed).toBe(text);
});

const counts = { prompt_tokens: 1000, completion_tokens: 10 };
const usage = (more) => ({ choices: [], usage: { ...counts, ...more } });
const delta = (fields) => ({ type: "message_delta", delta: {}, usage: fields });
test.each([
  ["Mistral's cache", chat, [usage({ num_cached_tokens: 900 })], { tokens: { input: 100, cacheRead: 900 } }],
  [
    "DigitalOcean's cache",
    chat,
    [usage({ cache_read_input_tokens: 800, cache_created_input_tokens: 100 })],
    { tokens: { input: 100, cacheRead: 800, cacheWrite: 100 } },
  ],
  [
    "counts before a last chunk of zeros",
    chat,
    [usage(), usage({ prompt_tokens: 0, completion_tokens: 0 })],
    { tokens: { input: 1000 }, usageReported: true },
  ],
  [
    "counts on a chunk that reports an error",
    chat,
    [{ ...say("", "error"), usage: counts }],
    { tokens: { input: 1000 } },
  ],
  ["no counts at all", chat, [say("Hi", "stop")], { usageReported: false }],
  ["OpenRouter's cost", chat, [usage({ cost: 1.75 })], { statedCostUsd: 1.75 }],
  [
    "a cost paid with the user's own key",
    chat,
    [usage({ cost: 0.25, is_byok: true, cost_details: { upstream_inference_cost: 5 } })],
    { statedCostUsd: 5.25 },
  ],
  ["Copilot's cost", chat, [{ ...usage(), copilot_usage: { total_nano_aiu: 5e10 } }], { statedCostUsd: 0.5 }],
  [
    "Gemini's tool prompt",
    gemini,
    [{ usageMetadata: { promptTokenCount: 100, toolUsePromptTokenCount: 5000 } }],
    { tokens: { input: 5100 } },
  ],
  [
    "a prompt that turns out to be all cached",
    anthropic,
    [delta({ input_tokens: 50_000 }), delta({ input_tokens: 0, cache_read_input_tokens: 50_000 })],
    { tokens: { input: 0, cacheRead: 50_000 } },
  ],
  [
    "cache writes for an hour",
    anthropic,
    [
      delta({ cache_creation_input_tokens: 90, cache_creation: { ephemeral_1h_input_tokens: 60 } }),
      delta({ output_tokens: 1 }),
    ],
    { tokens: { cacheWrite: 90 }, hourCacheWriteTokens: 60 },
  ],
  [
    "Mistral on Vertex",
    protocolOf("http://127.0.0.1/publishers/mistralai/models/m:streamRawPredict"),
    [usage()],
    { tokens: { input: 1000 } },
  ],
])("reads %s", async (_name, protocol, events, want) => {
  expect((await read(protocol, stream(...events))).progress).toMatchObject(want);
});
