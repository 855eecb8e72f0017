import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { armour, leaksIn, madeUp } from "../../test/secrets";
import { secretsInFile } from "../values/secrets-in-file";
import { remembering } from "./remembering";
import { changeStrings } from "./request-body";
import { createScrubber } from "./scrubber";

const V = madeUp("value");
const MASK = "[gimbal:redacted:API_TOKEN]";
const WORD_MASK = "[gimbal:redacted:DB_PASSWORD]";
const scrub = createScrubber(
  secretsInFile(
    ".env",
    `API_TOKEN=${V}\nDB_PASSWORD=postgres\nPIN_PASS=hunter2\nDB_URL=postgres://app:postgres@db/app\nPORT=3000\nDEBUG=true`,
    "secret-file",
  ),
);
const base64 = (text) => Buffer.from(text).toString("base64");

test.each([
  [`a${V}b`, `a${MASK}b`],
  [`${V.slice(0, 20)}...`, `${MASK}...`],
  [[...V].reverse().join(""), MASK],
  [`from ${V.slice(0, 12)} to ${V.slice(-12)}`, `from ${MASK} to ${MASK}`],
  [JSON.stringify([...Buffer.from(V)]), `[${MASK}]`],
  ["│ DB_PASSWORD │ postgres │", `│ DB_PASSWORD │ ${WORD_MASK} │`],
  [`> Authorization: Bearer ${madeUp("a")}`, "> Authorization: Bearer [gimbal:redacted:Authorization]"],
  ["DB_PASSWORD=postgres", `DB_PASSWORD=${WORD_MASK}`],
  ['{"DB_PASSWORD": "postgres"}', `{"DB_PASSWORD": "${WORD_MASK}"}`],
  ["A=1\\nDB_PASSWORD=postgres\\n", `A=1\\nDB_PASSWORD=${WORD_MASK}\\n`],
  ["postgres://app:postgres@db", "postgres://app:[gimbal:redacted:DB_URL]@db"],
  ["it is hunter2.", "it is [gimbal:redacted:PIN_PASS]."],
  [`${"ghp"}_${madeUp("a", 36)}`, "[gimbal:redacted:github-token]"],
  [`key: ${"sk-ant"}-api03-${madeUp("a", 60)};`, "key: [gimbal:redacted:anthropic-key];"],
  [`?key=${"AI"}za${madeUp("a", 35)}`, "?key=[gimbal:redacted:google-key]"],
  [`${"sk"}_live_${madeUp("a", 24)}`, "[gimbal:redacted:stripe-key]"],
  [`${"AK"}IA${madeUp("a", 16).toUpperCase()}`, "[gimbal:redacted:aws-key-id]"],
  [`OTHER_SECRET=${madeUp("a")}`, "OTHER_SECRET=[gimbal:redacted:OTHER_SECRET]"],
  [`mysql://me:${madeUp("a", 16)}@db`, "mysql://me:[gimbal:redacted:url-password]@db"],
  [armour("EC PRIVATE KEY", [madeUp("a", 64), "abcd"]), armour("EC PRIVATE KEY", ["[gimbal:redacted:private-key]"])],
])("masks the secret in %j", (text, want) => expect(scrub(text)).toBe(want));

test.each([
  ...[
    "3000",
    "true",
    "${API_TOKEN}",
    "password: input.password",
    '"version": "4.1.12"',
    "image: postgres:16",
    "DB_URL=postgres://user:postgres@localhost",
    "hunter25",
  ],
  ...["API_TOKEN=process.env.API_TOKEN_FROM_VAULT", "postgres://user:password@host", `${"AK"}IAIOSFODNN7EXAMPLE`],
  ...[
    `${"ghp"}_${"x".repeat(36)}`,
    `integrity sha512-${madeUp("a", 86)}==`,
    "task-runner-configuration-for-the-whole-project",
  ],
  ...[`if (pem.startsWith("-----BEGIN ${"PRIVATE"} KEY-----")) return;`, armour("CERTIFICATE", [madeUp("a", 64)])],
])("leaves %j alone", (text) => expect(scrub(text)).toBe(text));

test.each([
  {
    name: "xxd",
    line: (hex, text) =>
      `00000010: ${hex
        .match(/.{1,4}/g)
        .join(" ")
        .padEnd(39)}  ${text}`,
  },
  { name: "hexdump -C", line: (hex, text) => `00000010  ${hex.match(/../g).join(" ").padEnd(48)}  |${text}|` },
  { name: "hexdump", line: (hex) => `0000010 ${hex.replace(/(..)(..)/g, "$2$1 ").trim()}` },
])("masks each line of $name that holds part of a value", ({ line }) => {
  const rows = `${"-".repeat(22)}${V}${"-".repeat(26)}`
    .match(/.{16}/g)
    .map((text) => line(Buffer.from(text).toString("hex"), text));
  expect(scrub(rows.join("\n"))).toBe([rows[0], MASK, rows[4]].join("\n"));
});

test.each([
  ...[
    "sk-or-v1-",
    "sk-proj-",
    "sk-",
    "github_pat_",
    "glpat-",
    "GOCSPX-",
    "ya29.",
    "rk_live_",
    "whsec_",
    "xoxb-",
    "xapp-1-",
  ],
  ...["npm_", "pypi-AgE", "hf_", "gsk_", "xai-", "dop_v1_", "dckr_pat_", "shpat_", "hvs.", "services/T1/B2/"],
  ...[`SG.${madeUp("a", 22)}.`, `eyJ${madeUp("a")}.eyJ${madeUp("b")}.`],
])("knows the token format %#", (prefix) => {
  expect(scrub(`/path/${prefix}${Buffer.from(V).toString("hex")}`)).toMatch(/^\/path\/\[gimbal:redacted:/);
});

test("masks any value, at any offset, in any encoding and wrapping, and only once", () => {
  const encodings = [(text) => text, JSON.stringify, encodeURIComponent];
  const wrapped = ["base64", "base64url", "hex"].map(
    (encoding) => (text, width) =>
      Buffer.from(text)
        .toString(encoding)
        .replace(new RegExp(`.{${width}}`, "g"), "$&\n"),
  );
  const property = fc.property(
    fc.record({
      value: fc
        .tuple(fc.nat(), fc.string({ unit: "grapheme" }))
        .map(([seed, odd]) => `${madeUp(`${seed}`, 14)}${odd}Z9`),
      before: fc.string(),
      after: fc.string(),
      encode: fc.constantFrom(...encodings, ...wrapped),
      width: fc.integer({ min: 4, max: 80 }),
    }),
    ({ value, before, after, encode, width }) => {
      const scrubOne = createScrubber([{ key: "API_TOKEN", value, ordinary: false }]);
      const scrubbed = scrubOne(encode(before + value + after, width));
      expect(scrubbed).toContain(MASK);
      expect(leaksIn(scrubbed, { value: value.slice(0, 14) })).toEqual([]);
      expect(scrubOne(scrubbed)).toBe(scrubbed);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("masks only the value's own letters in a long wrapped encoding", () => {
  const filler = (length) => "filler ".repeat(length).slice(0, length);
  const place = fc.record({
    // Lines are joined a thousand at a time, so some values lie across that seam.
    before: fc.oneof(fc.nat(500), fc.integer({ min: 56_900, max: 57_200 })),
    newline: fc.constantFrom("\n", "\r\n"),
  });
  const property = fc.property(place, ({ before, newline }) => {
    const encoded = base64(filler(before) + V + filler(400));
    const [head, tail, ...more] = scrub(encoded.replace(/.{76}/g, `$&${newline}`)).split(MASK);
    const [from, to] = [Math.ceil((before * 8) / 6), Math.floor(((before + V.length) * 8) / 6)];
    const unwrapped = [head, tail].map((part) => part?.replaceAll(newline, ""));
    expect([...unwrapped, ...more]).toEqual([encoded.slice(0, from), encoded.slice(to)]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  "it&#x27;s&quot;é$ok&lt;7",
  "it&apos;s&quot;é$ok&lt;7",
  `it''s"é$ok<7`,
  `it's""é$ok<7`,
  `it's"é$$ok<7`,
  `it'"'"'s"é$ok<7`,
  `it's"\\xc3\\xa9$ok<7`,
  `it's"\\303\\251$ok<7`,
])("masks a password that a tool escaped as %s", (escaped) => {
  expect(createScrubber([{ key: "API_TOKEN", value: `it's"é$ok<7`, ordinary: false }])(escaped)).toBe(MASK);
});

test("leaves text with no secret as it is", () => {
  const property = fc.property(fc.string({ unit: "binary", size: "large" }), (text) => scrub(text) === text);
  fc.assert(property, { seed: 1 });
});

test("masks a value cut short after its key, but not a template's bare prefix", () => {
  const scrubOne = createScrubber([{ key: "API_TOKEN", value: `live_key_${V}`, ordinary: false }]);
  expect(scrubOne(`API_TOKEN=live_key_${V.slice(0, 3)}\nAPI_TOKEN=live_key_\n`)).toBe(
    `API_TOKEN=${MASK}\nAPI_TOKEN=live_key_\n`,
  );
});

test("history is scanned once", () => {
  const scan = vi.fn(scrub);
  const scrubHistory = remembering(scan);
  expect([V, "new", V].map((text) => scrubHistory(text))).toEqual([MASK, "new", MASK]);
  expect(scan).toHaveBeenCalledTimes(2);
});

describe("a request body", () => {
  const scrubbed = (part) => JSON.parse(changeStrings(JSON.stringify({ messages: [part] }), scrub)).messages[0];

  test("with no secret keeps its bytes", () => {
    const body = '{ "seed": 12345678901234567890, "text": "\\u00e9" }';
    expect(changeStrings(body, scrub)).toBe(body);
  });

  test("is searched only in the messages that are new, and what was parsed is left as it was", () => {
    const [change, seen] = [vi.fn((text) => scrub(text)), new WeakMap()];
    const send = (...messages) => JSON.parse(changeStrings(JSON.stringify({ messages }), change, { messages }, seen));
    const first = Object.freeze({ text: V });
    send(first);
    expect(send(first, { text: `new ${V}` }).messages).toEqual([{ text: MASK }, { text: `new ${MASK}` }]);
    expect(change.mock.calls).toEqual([[V], [`new ${V}`]]);
  });

  test.each([
    (value) => ({ content: [{ text: `"${value}"\n` }] }),
    (value) => ({ arguments: JSON.stringify({ command: value }) }),
    (value) => ({ url: `data:text/plain;base64,${base64(`a ${value}`)}` }),
    (value) => ({ source: { type: "base64", media_type: "text/plain", data: base64(value) } }),
  ])("stays well formed (%#)", (part) => expect(scrubbed(part(V))).toEqual(part(MASK)));

  test.each([{ type: "thinking", thinking: V, signature: "signed" }, { url: `data:image/png;base64,${base64(V)}` }])(
    "keeps what a change would break (%#)",
    (part) => expect(scrubbed(part)).toEqual(part),
  );
});
