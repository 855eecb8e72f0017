import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { GimbalError } from "@opencode-gimbal/core";
import { afterAll, expect, test } from "vitest";
import { version } from "../package.json";
import { runCli } from "./run-cli";

const home = mkdtempSync(join(tmpdir(), "gimbal-cli-"));
afterAll(() => rmSync(home, { recursive: true }));

const echo = async (input, { color }) => ({ data: { ...input, color }, text: `said ${input.args.join()}` });
const fail = (error) => () => Promise.reject(error);
const quoted = "a\u001b]0;title\u0007\u009b2J\u202e\u001b[8m\rb";
const quote = async (_, context) => {
  context.warn(`${quoted}\nc`);
  return { data: quoted, text: `${quoted}\r\n\t\u001b[1mé😀\u001b[22m` };
};
const commands = [
  {
    usage: "say <word> [more...]",
    summary: "Say words",
    examples: ["gimbal say hello"],
    options: [{ flags: "--by <key>", description: "group", choices: ["day", "model"], default: "day" }],
    run: echo,
  },
  { usage: "keys", summary: "Keys", run: echo, subcommands: [{ usage: "add <name>", summary: "Add", run: echo }] },
  { usage: "run", summary: "Run", examples: ["gimbal run it"], run: echo },
  { usage: "check", summary: "Check", run: async () => ({ text: "not well", exitCode: 1 }) },
  { usage: "misuse", summary: "", run: fail(new GimbalError({ code: "usage", message: "Bad.", fix: "Mend it." })) },
  { usage: "crash", summary: "", run: fail(new Error("disk \u001b[2Jfull")) },
  { usage: "quote", summary: "", run: quote },
  { usage: "notes", summary: "", run: async (_, context) => ({ data: await context.usageNotes({ fromMs: 1 }) }) },
];
const features = { one: { cli: { usageNotes: async (_, range) => [{ key: "one", data: range }] } }, two: {} };

async function gimbal(line, { env = {}, isTty = false } = {}) {
  const seen = { out: "", err: "" };
  const terminal = {
    directory: home,
    env: { HOME: home, ...env },
    isTty,
    out: (text) => (seen.out += text),
    err: (text) => (seen.err += text),
  };
  const code = await runCli(line.split(" ").filter(Boolean), { commands, features, terminal });
  return { code, ...seen };
}

test.each([
  { line: "say a b", code: 0, out: "said a,b\n", err: "" },
  { line: "--version", code: 0, out: `${version}\n`, err: "" },
  { line: "check", code: 1, out: "not well\n", err: "" },
  { line: "misuse", code: 2, out: "", err: "gimbal: Bad. Mend it.\n" },
  { line: "crash", code: 1, out: "", err: "gimbal: disk  [2Jfull\n" },
  { line: "sya", code: 2, out: "", err: expect.stringContaining("Did you mean say?") },
  { line: "say", code: 2, out: "", err: expect.stringContaining("missing required argument 'word'") },
  { line: "say a --by year", code: 2, out: "", err: expect.stringContaining("day, model") },
  { line: "say a --jsno", code: 2, out: "", err: expect.stringContaining("Did you mean --json?") },
  { line: "keys ad", code: 2, out: "", err: 'gimbal: unknown command "ad". Use one of add.\n' },
  { line: "keys add a b", code: 2, out: "", err: expect.stringContaining("too many arguments") },
  {
    line: "",
    code: 0,
    out: expect.stringMatching(/Commands:\n +run.*Extras:\n +say.*Examples:\n +gimbal run it/s),
    err: "",
  },
  { line: "say --help", code: 0, out: expect.stringMatching(/--json[\s\S]*gimbal say hello/), err: "" },
])("gimbal $line exits $code", async ({ line, ...want }) => {
  expect(await gimbal(line)).toEqual(want);
});

test.each(["keys add work --json", "keys --json add work", "--json keys add work"])("%s prints JSON", async (line) => {
  expect(JSON.parse((await gimbal(line)).out)).toMatchObject({ args: ["work"], options: { json: true } });
});

test.each([
  { isTty: true, env: {}, color: true },
  { isTty: true, env: { NO_COLOR: "1" }, color: false },
  { isTty: false, env: {}, color: false },
])("colour is $color with a terminal: $isTty, and $env", async ({ color, ...terminal }) => {
  expect(JSON.parse((await gimbal("say a --json", terminal)).out).color).toBe(color);
});

test("usage notes come from the features that have one", async () => {
  expect(JSON.parse((await gimbal("notes --json")).out)).toEqual([{ key: "one", data: { fromMs: 1 } }]);
});

test("a command that does not ask for the store creates none", async () => {
  await gimbal("say a");
  expect(existsSync(join(home, ".local"))).toBe(false);
});

test("a warning is one line with no control characters", async () => {
  expect((await gimbal("quote")).err).toBe("a ]0;title 2J [8m b c\n");
});

test.each([
  { isTty: true, styled: "\u001b[1mé😀\u001b[22m" },
  { isTty: false, styled: String.raw`\u001b[1mé😀\u001b[22m` },
])("output spells out control characters, and keeps styles on a terminal: $isTty", async ({ isTty, styled }) => {
  const spelt = String.raw`a\u001b]0;title\u0007\u009b2J\u202e\u001b[8m\u000db`;
  expect((await gimbal("quote", { isTty })).out).toBe(`${spelt}\n\t${styled}\n`);
});

test("JSON has no control characters, and reads as the same data", async () => {
  const { out } = await gimbal("quote --json");
  expect(out).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(out)).toBe(quoted);
});
