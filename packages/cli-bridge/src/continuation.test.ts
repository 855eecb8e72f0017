import { expect, test } from "vitest";
import { continuation, fingerprint } from "./continuation";
import { readRequest } from "./request";

const text = (words: string) => ({ type: "text", text: words });
const use = (id: string) => ({ type: "tool_use", id, name: "read", input: {} });
const result = (id: string, content: unknown = [text("ok")]) => ({ type: "tool_result", tool_use_id: id, content });
const user = (...content: object[]) => ({ role: "user", content });
const assistant = (...content: object[]) => ({ role: "assistant", content });
const read = (messages: object[], { model = "sonnet", ...rest }: Record<string, unknown> = {}) =>
  readRequest({ max_tokens: 100, system: "Be brief.", messages, ...rest }, { model: String(model) });

const question = user(text("Go"));
const reply = assistant(text("Looking"), use("a"), use("b"));
const results = user(result("b"), result("a"));
const held = { request: fingerprint(read([question])), text: "Looking\n", callIds: ["a", "b"] };

test("a warm process gets only the results and the words that follow them", () => {
  const request = read([question, reply, results, { role: "system", content: "Plan mode is on." }]);
  expect(continuation(held, request)).toEqual({ results: results.content, content: [text("Plan mode is on.")] });
});

test("cache marks, reasoning and plain strings do not make a history another one", () => {
  const marked = user({ ...text("Go"), cache_control: { type: "ephemeral" } });
  const thought = assistant({ type: "thinking", thinking: "Hm", signature: "s" }, ...reply.content);
  expect(continuation(held, read([marked, thought, results]))).toBeDefined();
  expect(continuation(held, read([{ role: "user", content: "Go" }, reply, results]))).toBeDefined();
});

const pdf = [{ type: "document", source: { type: "base64", data: "AAAA" } }];
test.each([
  { name: "an undo", request: read([question]) },
  { name: "an earlier message that is now masked", request: read([user(text("[hidden]")), reply, results]) },
  { name: "a reply that is now masked", request: read([question, assistant(use("a"), use("b")), results]) },
  { name: "another model's step", request: read([question, reply, results, assistant(text("Done")), question]) },
  { name: "a missing result", request: read([question, reply, user(result("a"))]) },
  { name: "a repeated result", request: read([question, reply, user(result("a"), result("a"))]) },
  { name: "a PDF in a result", request: read([question, reply, user(result("a"), result("b", pdf))]) },
  { name: "a switch of model", request: read([question, reply, results], { model: "opus" }) },
  { name: "another system prompt", request: read([question, reply, results], { system: "Plan." }) },
  { name: "other tools", request: read([question, reply, results], { tools: [{ name: "x", input_schema: {} }] }) },
])("$name needs a new process", ({ request }) => {
  expect(continuation(held, request)).toBeUndefined();
});

test("any history becomes one whose roles take turns and end with the user, with its words in order", () => {
  const roles = ["user", "assistant", "system"];
  for (let shape = 0; shape < 3 ** 5; shape++) {
    const given = [...shape.toString(3)].map((digit, index) => ({ role: roles[Number(digit)], content: `${index}` }));
    const { messages } = read(given);
    expect(messages.filter(({ role }, index) => role === messages[index + 1]?.role)).toEqual([]);
    expect(messages.at(-1)?.role).toBe("user");
    const words = messages.flatMap(({ content }) => content.map((block) => block.text));
    expect(words.slice(0, given.length)).toEqual(given.map(({ content }) => content));
  }
});
