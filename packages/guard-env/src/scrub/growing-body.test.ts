import fc from "fast-check";
import { expect, test } from "vitest";
import { growingBody } from "./growing-body";
import { changeStrings } from "./request-body";

const hide = (text) => text.replaceAll("secret", "[hidden]");

test("whatever happens to a conversation, each body comes out as a full pass would give it", () => {
  const text = fc
    .tuple(fc.constantFrom("", "secret", '"],{', "é\u2028"), fc.nat(4000))
    .map(([word, size]) => word + "x".repeat(size));
  const edit = fc.record({
    text,
    kind: fc.constantFrom("add", "add", "add", "add", "add", "add", "rewrite", "drop"),
    at: fc.nat(),
  });
  const holds = fc.property(
    fc.constantFrom("messages", "input"),
    text,
    fc.array(edit, { maxLength: 60, size: "max" }),
    (key, system, edits) => {
      const changeBody = growingBody();
      const messages = [];
      for (const { text: content, kind, at } of edits) {
        if (kind === "add") messages.push({ content });
        else messages.splice(at % (messages.length + 1), 1, ...(kind === "rewrite" ? [{ content }] : []));
        const body = JSON.stringify({ model: "secret", system, [key]: messages, tools: [{ description: content }] });
        expect(changeBody(body, hide)).toBe(changeStrings(body, hide));
      }
    },
  );
  fc.assert(holds, { seed: 1, numRuns: 60 });
});

test("settled messages are not looked at again", () => {
  const changeBody = growingBody();
  const messages = Array.from({ length: 100 }, (_, index) => ({ content: `${index} secret `.repeat(100) }));
  changeBody(JSON.stringify({ messages }), hide);
  const seen = [];
  const changed = changeBody(
    JSON.stringify({ messages: [...messages, { content: "new" }] }),
    (text) => seen.push(text) && hide(text),
  );

  expect(seen).toHaveLength(5);
  expect(changed).not.toContain("secret");
});
