import { GimbalError } from "@opencode-gimbal/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseManifest, toEntry } from "./manifest";

const TEXT = `[byok]
id = "acme"
protocol = "openai"
base_url = "https://llm.example.com/v1"
default_model = "coder"
key_env = "ACME_KEY"

[[byok.model]]
id = "coder"
context = 100_000
output = 4000
`;

test("the key is written as a reference", () => {
  expect(toEntry(parseManifest(TEXT, "m.toml")).block).toMatchObject({
    options: { baseURL: "https://llm.example.com/v1", apiKey: "{env:ACME_KEY}" },
    models: { coder: { tool_call: true, limit: { context: 100_000, output: 4000 } } },
  });
});

test.each([
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["a paste from a page", `\`\`\`toml\n${TEXT.replaceAll(" = ", "\u00a0=\u00a0")}\`\`\``],
  ["other letter case", TEXT.replaceAll("byok", "BYOK").replace("base_url", "Base_URL")],
  ["comments and another tool's scores", `# Mine\n${TEXT}\n[byok.capabilities]\nresearch = 5`],
])("%s reads as a clean file does", (_name, text) => {
  expect(toEntry(parseManifest(text, "m.toml"))).toEqual(toEntry(parseManifest(TEXT, "m.toml")));
});

test.each([
  ['key_env = "ACME_KEY"', 'api_key = "made-up-secret"', /m\.toml: byok\.api_key .*key_env or key_file/],
  ['key_env = "ACME_KEY"', 'key_env = "made-up-secret"', /byok\.key_env .*name of a variable/],
  ['key_env = "ACME_KEY"', 'api_key = "made-up-secret', /m\.toml:6: is not valid TOML/],
  ["/v1", "/{env:OTHER_KEY}", /byok\.base_url .*Remove \{env:\}/],
  ["output = 4000", "output = 4000\noutput_usd = 15", /"coder" has only one price/],
  ["key_env", "keyenv", /Did you mean "key_env"/],
  ['default_model = "coder"', 'default_model = "x"', /default_model is not among the models/],
  ["[byok]", `${"a.".repeat(5000)}a = 1\n[byok]`, /nests deeper/],
])("%s as another thing is refused, and no secret is quoted (%#)", (from, to, want) => {
  expect(() => parseManifest(TEXT.replace(from, to), "m.toml")).toThrow(want);
  expect(() => parseManifest(TEXT.replace(from, to), "m.toml")).not.toThrow(/made-up-secret/);
});

test("any damage gives a manifest or a clear error", () => {
  const holds = fc.property(fc.nat(TEXT.length), fc.nat(20), fc.string(), (at, length, junk) => {
    try {
      expect(parseManifest(TEXT.slice(0, at) + junk + TEXT.slice(at + length), "m.toml").model).not.toEqual([]);
    } catch (error) {
      expect(GimbalError.is(error) && error.message).toMatch(/^m\.toml/);
    }
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});
