import { expect, test } from "vitest";
import { section } from "../schema";
import { environmentOf } from "./environment";

const environment = (settings: object, inherited = {}) =>
  environmentOf(section.schema.parse(settings), inherited, "/own");

test("no subscription's login reaches the program, by variable or by folder", () => {
  const logins = { CLAUDE_CODE_OAUTH_TOKEN: "a", CLAUDE_CONFIG_DIR: "/theirs", ANTHROPIC_AUTH_TOKEN: "sk-ant-oat01-x" };
  for (const env of [environment({}, logins), environment({ env: logins })]) {
    expect(Object.keys(env).filter((name) => /TOKEN$/.test(name))).toEqual([]);
    expect(env.CLAUDE_CONFIG_DIR).toBe("/own");
  }
});

test("a cloud provider's credentials and a proxy are inherited, and the program's other switches are not", () => {
  const kept = { CLAUDE_CODE_USE_BEDROCK: "1", AWS_PROFILE: "work", HTTPS_PROXY: "http://127.0.0.1:1" };
  const env = environment({}, { ...kept, CLAUDE_CODE_EXTRA_BODY: "{}", BUN_BE_BUN: "1" });
  expect(env).toMatchObject(kept);
  expect([env.CLAUDE_CODE_EXTRA_BODY, env.BUN_BE_BUN]).toEqual([undefined, undefined]);
});

test("a configured key is the only credential", () => {
  const env = environment({ apiKey: " mine\n" }, { ANTHROPIC_AUTH_TOKEN: "other", CLAUDE_CODE_USE_VERTEX: "1" });
  expect([env.ANTHROPIC_API_KEY, env.ANTHROPIC_AUTH_TOKEN, env.CLAUDE_CODE_USE_VERTEX]).toEqual([
    "mine",
    undefined,
    undefined,
  ]);
});

test("no setting turns the program's own retries or its other traffic back on", () => {
  const env = environment({ env: { CLAUDE_CODE_MAX_RETRIES: "9", CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "" } });
  expect(env).toMatchObject({ CLAUDE_CODE_MAX_RETRIES: "0", CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1" });
});

test.each(["", "/", "/v1", "/v1/"])("a base URL may end in %j", (ending) => {
  expect(environment({ baseUrl: `http://127.0.0.1:1/x${ending}` }).ANTHROPIC_BASE_URL).toBe("http://127.0.0.1:1/x");
});

test("an inherited address loses its /v1 too", () => {
  const env = environmentOf({ env: {} }, { ANTHROPIC_BASE_URL: "https://gateway.example.com/v1/" }, "/folder");
  expect(env.ANTHROPIC_BASE_URL).toBe("https://gateway.example.com");
});
