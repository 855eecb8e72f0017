import fc from "fast-check";
import { expect, test } from "vitest";
import { RequestParser } from "./request-parser";

test("any series of bodies reads as JSON.parse reads each, however it is spaced or cut", () => {
  const body = fc.record({
    model: fc.jsonValue(),
    messages: fc.array(fc.oneof(fc.jsonValue(), fc.constantFrom(1, 12, "\\", 'a"]'))),
  });
  const text = fc.tuple(body, fc.constantFrom(0, 0, 2), fc.constantFrom(0, 0, 0, 3));
  const property = fc.property(fc.array(text), (series) => {
    const parser = new RequestParser();
    for (const [value, indent, cut] of [...series, ...series.flatMap((each) => [each, each])]) {
      const whole = JSON.stringify(value, undefined, indent);
      expect(parser.parse(cut ? whole.slice(0, -cut) : whole)?.json).toEqual(cut ? undefined : JSON.parse(whole));
    }
  });
  fc.assert(property, { seed: 33 });
});

test("what has not changed is not parsed again, also behind something that has", () => {
  const parser = new RequestParser();
  const parse = (...texts) => parser.parse(JSON.stringify({ messages: texts.map((text) => ({ text })) })).json.messages;
  const [first, second] = [parse("a", "b", "c"), parse("a", "longer", "c", "d")];
  expect(first.map((message, index) => message === second[index])).toEqual([true, false, true]);
});
