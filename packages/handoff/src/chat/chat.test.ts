import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isRefusal } from "./answers";
import { parseCommand, parseNumbers } from "./commands";
import { roleOf } from "./roles";
import { route } from "./route";
import { shorten, split, visible } from "./text";

test.each([
  ["Status.", { verb: "status" }],
  ["/STOP", { verb: "stop" }],
  ["ｓｔｏｐ", { verb: "stop" }],
  ["Hand  back!", { verb: "handback" }],
  ["/start", { verb: "help" }],
  ["detail Verbose", { verb: "detail", detail: "verbose" }],
  ["Cap dayUsd $1,040.50", { verb: "cap", change: "dayusd $1,040.50" }],
  ["New", { verb: "new", text: "" }],
  ["New: Fix the build", { verb: "new", text: "Fix the build" }],
  ["/new Fix\nit", { verb: "new", text: "Fix\nit" }],
])("%j is a command", (text, command) => expect(parseCommand(text)).toEqual(command));

test.each([
  "stop using tabs",
  "new tests, please",
  "start",
  "cap the retries",
  "constructor",
  "/newer",
  "detail the plan",
])("%j is for the model", (text) => expect(parseCommand(text)).toEqual({ verb: "say", text }));

test.each([
  ["2", [2]],
  ["２.", [2]],
  ["1, 3 3", [1, 3]],
  ["1.5", undefined],
  ["-1", undefined],
  ["2 please", undefined],
])("the numbers in %j are %j", (text, numbers) => expect(parseNumbers(text)).toEqual(numbers));

test.each([
  { name: "an owner in the chat", incoming: { sender: "o" }, role: "owner" },
  { name: "an owner in another chat", incoming: { sender: "o", chat: "other" }, role: undefined },
  { name: "a guest's message", incoming: { sender: "g" }, role: "guest" },
  { name: "a guest's tap", incoming: { sender: "g", kind: "tap" }, role: undefined },
  { name: "a stranger", incoming: { sender: "s" }, role: undefined },
])("$name counts as $role", ({ incoming, role }) => {
  expect(roleOf({ kind: "message", chat: "c", ...incoming }, { chat: "c", owners: ["o"], guests: ["g"] })).toBe(role);
});

describe("text", () => {
  const sizeOf = (text) => Buffer.byteLength(text);

  test("parts fit, hold whole characters, and add up to the text", () => {
    const texts = fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(" ", "\n", "\n\n")), {
      maxLength: 60,
    });
    fc.assert(
      fc.property(texts, fc.integer({ min: 4, max: 80 }), (pieces, room) => {
        const parts = split(pieces.join(""), { room, sizeOf });
        expect(parts.join("")).toBe(pieces.join(""));
        expect(parts.filter((part) => sizeOf(part) > room || !part.isWellFormed())).toEqual([]);
        expect(sizeOf(shorten(pieces.join(""), room + 3, sizeOf))).toBeLessThanOrEqual(room + 3);
      }),
      { seed: 19, numRuns: 100 },
    );
  });

  test("a part ends at a paragraph before a line, and at a line before a word", () => {
    expect(split("aaaa bbbb cccc\n\ndd\nee ff gg hh ii\njj kk ll", { room: 22, sizeOf })).toEqual([
      "aaaa bbbb cccc\n\n",
      "dd\nee ff gg hh ii\n",
      "jj kk ll",
    ]);
  });

  test("what a screen would hide or reorder is spelt out, and emoji are left alone", () => {
    expect(visible("ls \u202erm\r-r\u001b[2K\r\n\t👩‍💻")).toBe("ls \\u{202e}rm\\u{d}-r\\u{1b}[2K\n\t👩‍💻");
  });
});

describe("a inbound", () => {
  const NOW = 1_800_000_000_000;
  const CODE = "a".repeat(32);
  const instance = (id, directory = `/${id}`) => ({ id, directory });
  const talk = (id, at, more = {}) => ({
    id,
    instance: at,
    directory: `/${at}`,
    label: id,
    chosenAtMs: NOW,
    isAway: true,
    ...more,
  });
  const request = (more = {}) => ({
    code: CODE,
    instance: "two",
    conversation: "b",
    first: 1,
    count: 3,
    takes: "note",
    untilMs: NOW + 1,
    shownAtMs: NOW - 1,
    ...more,
  });
  const decide = ({ text = "Hello", incoming = {}, inbound = {}, ...state }) =>
    route(
      {
        receivedAtMs: NOW,
        conversation: null,
        incoming: { kind: "message", text, sentAtMs: NOW, files: [], ...incoming },
        ...inbound,
      },
      {
        nowMs: NOW,
        role: "owner",
        instances: [instance("one"), instance("two")],
        conversations: [talk("a", "one"), talk("b", "two")],
        requests: [],
        ...state,
      },
    );
  const to = (at, conversation) => ({ kind: "command", instance: at, ...(conversation && { conversation }) });
  const note = (text) => ({ kind: "note", text: expect.stringContaining(text) });
  const answer = (reply) => ({ kind: "answer", instance: "two", request: CODE, reply });
  const tap = (data) => ({ incoming: { kind: "tap", data }, requests: [request()] });
  const replying = { repliedTo: { conversation: "b", request: CODE } };

  test.each([
    ["goes where the person last wrote", {}, to("one", "a")],
    ["that replies goes to that conversation", { repliedTo: { conversation: "b" } }, to("two", "b")],
    ["goes to another OpenCode in the same folder", { instances: [instance("three", "/one")] }, to("three", "a")],
    [
      "for a closed conversation reaches no other project",
      { instances: [instance("two")] },
      { ...note("a is no longer open"), forget: ["a"] },
    ],
    [
      "passes over a conversation that closed yesterday",
      {
        instances: [instance("two")],
        conversations: [talk("a", "one", { chosenAtMs: 1 }), talk("b", "two", { chosenAtMs: 0 })],
      },
      to("two", "b"),
    ],
    ["starts a conversation where there is none", { conversations: [] }, to("one")],
    ["starts none for a command", { conversations: [], text: "stop" }, note("No conversation")],
    ["finds no OpenCode in a command", { conversations: [], instances: [instance("cli", null)] }, note("No OpenCode")],
    ["that is eleven minutes old is refused", { incoming: { sentAtMs: NOW - 660_000 } }, note("did not act")],
    ["with a file is never a command", { text: "stop", incoming: { files: [{}] } }, { command: { verb: "say" } }],
    ["that is a tap answers its request", tap(`${CODE}:2`), answer({ choices: [2] })],
    ["that taps a choice which is not there is refused", tap(`${CODE}:3`), note("is over")],
    ["that taps at the moment of expiry is refused", { ...tap(`${CODE}:0`), nowMs: NOW + 1 }, note("is over")],
    ["that taps for a dead process is refused", { ...tap(`${CODE}:0`), instances: [instance("one")] }, note("is over")],
    [
      "that is a number answers the request that has it",
      { text: "5", requests: [request({ code: "x" }), request({ first: 4 })] },
      answer({ choices: [1] }),
    ],
    [
      "that is a number answers nothing shown after it",
      { text: "1", requests: [request({ shownAtMs: NOW + 1 })] },
      to("one", "a"),
    ],
    [
      "that replies to an old request answers no newer one",
      { text: "1", ...replying, requests: [request({ code: "x" })] },
      note("is over"),
    ],
    ["with two numbers needs a request that takes them", { text: "1 2", requests: [request()] }, note("one number")],
    [
      "with two numbers answers one that does",
      { text: "1 3", requests: [request({ takes: "several" })] },
      answer({ choices: [0, 2] }),
    ],
    [
      "in words never answers a permission",
      { text: "yes", requests: [request({ conversation: "a" })] },
      note("type 1"),
    ],
    [
      "in words refuses one that it replies to",
      { ...replying, text: "No", requests: [request()] },
      answer({ text: "No" }),
    ],
    [
      "that taps what was not shown whole is refused",
      { ...tap(`${CODE}:0`), requests: [request({ wasRefused: true })] },
      note("is over"),
    ],
    [
      "is held if another conversation has asked",
      { conversations: [talk("a", "one"), talk("b", "two", { chosenAtMs: 0, askedAtMs: NOW - 5 })] },
      { among: ["b", "a"] },
    ],
    [
      "that is a bare yes is held if another wrote last",
      { text: "yes", conversations: [talk("a", "one"), talk("b", "two", { wroteAtMs: NOW + 1 })] },
      { among: ["b", "a"] },
    ],
    [
      "in words answers its own conversation's question",
      { requests: [request({ conversation: "a", takes: "words" })] },
      answer({ text: "Hello" }),
    ],
    ["in words answers no other's", { requests: [request({ takes: "words" })] }, to("one", "a")],
    [
      "that a dead process held goes to its first conversation",
      { text: "1", inbound: { conversation: "b" }, requests: [request()] },
      to("two", "b"),
    ],
    [
      "from a guest reaches no conversation that is not handed off",
      { role: "guest", conversations: [talk("a", "one", { isAway: false })] },
      note("handed off"),
    ],
  ])("%s", (_name, given, want) => expect(decide(given)).toMatchObject(want));

  test("from a guest only ever reaches the read-only agent", () => {
    const texts = fc.oneof(
      fc.string({ minLength: 1 }),
      fc.constantFrom("1", "stop", "list", "new: x", "cap dayUsd 9", "workflow: approve"),
    );
    fc.assert(
      fc.property(texts, fc.boolean(), (text, replies) => {
        const state = { role: "guest", text, requests: [request({ takes: "words" })], ...(replies && replying) };
        expect(decide(state).kind).toBe("guest");
      }),
      { seed: 19 },
    );
  });
});

test.each([
  ["yes", false],
  ["Yes, but keep the backup", false],
  ["tak", false],
  ["好的", false],
  ["no", true],
  ["Use the staging database instead", true],
])("whether the reply %j refuses a permission: %s", (text, refuses) => expect(isRefusal(text)).toBe(refuses));
