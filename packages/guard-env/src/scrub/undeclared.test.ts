import fc from "fast-check";
import { expect, test } from "vitest";
import { CORPUS, KINDS, SHAPES } from "../../test/corpus";
import { DEVELOPMENT_DEFAULTS } from "../../test/defaults";
import { madeUp } from "../../test/secrets";
import { secretsInFile } from "../values/secrets-in-file";
import { createScrubber } from "./scrubber";

const scrub = createScrubber([]);
const V = madeUp("value", 24);
const numbered = (text) => text.replace(/^/gm, (_, at) => `${at}: `);

test.each(Object.keys(KINDS))("masks a value of any shape in %s, with or without line numbers", (name) => {
  for (const { text, value } of CORPUS.filter(({ path }) => path.endsWith(`/${name}`))) {
    for (const shown of [text, numbered(text), text.replaceAll("\n", "\r\n")]) {
      const scrubbed = scrub(shown);
      expect(scrubbed).toContain("[gimbal:redacted:");
      expect(scrubbed).not.toContain(value.slice(-8));
      expect(scrub(scrubbed)).toBe(scrubbed);
    }
  }
});

test.each([
  [`{"env": {"SEARCH_API_KEY": "${V}"}}`, `{"env": {"SEARCH_API_KEY": "[gimbal:redacted:SEARCH_API_KEY]"}}`],
  [`x-api-key: ${V}\nhost: a`, "x-api-key: [gimbal:redacted:x-api-key]\nhost: a"],
  [`{ apiKey: '${V}', retries: 3 }`, "{ apiKey: '[gimbal:redacted:apiKey]', retries: 3 }"],
  [`{token: ${V}, a: 1}`, "{token: [gimbal:redacted:token], a: 1}"],
  [`The API key is ${V}.`, "The API key is [gimbal:redacted:key]."],
  [`| token | ${V} |`, "| token | [gimbal:redacted:token] |"],
  ["password=x7(Kq&9z;Lm2!", "password=[gimbal:redacted:password]"],
  ["password: maple-orbit-lantern", "password: [gimbal:redacted:password]"],
  [`SECRET_KEY = 'django-insecure-8(k#2m@x!v7=q$0z&w^4+j)5n'`, "SECRET_KEY = '[gimbal:redacted:SECRET_KEY]'"],
])("masks the value alone in %s", (text, want) => expect(scrub(text)).toBe(want));

test.each([
  "password: hashedPassword2",
  "secret: Uint8Array,",
  "const token = await oauth2Client.getAccessToken();",
  "apiKey: process.env.S3_API_KEY,",
  'password: "Enter your password"',
  'password: "password123"',
  "password: ${{ secrets.DB_PASSWORD }}",
  "secretName: postgres-credentials-v2",
  "privateKey: ./certs/server2024.pem",
  'tokenizer = "cl100k_base"',
  `key: "${SHAPES.hex("cache")}"`,
  `"nextPageToken": "${V}"`,
  `publicKey: "${V}"`,
  `keyId: "${V}"`,
  `API_KEY=\nBUILD=${V}`,
  `kind: ConfigMap\ndata:\n  build: ${V}\n---\nkind: Secret\ndata:\n  user: admin\n`,
  `items:\n- kind: ConfigMap\n  data:\n    build: ${V}\n- kind: Secret\n  data: {}\n`,
])("leaves %j alone", (text) => expect(scrub(text)).toBe(text));

test("development defaults change no source, and are masked beside their key", () => {
  const withDefaults = createScrubber(secretsInFile(".env", DEVELOPMENT_DEFAULTS, "secret-file"));
  const source = `const HEX = "0123456789abcdef0123456789abcdef", NULL_ID = "${"0".repeat(40)}";
const row = { user_session_id, DB_PASSWORD: password, refreshToken };
DB_PASSWORD = password
headers["X-CSRF-Token"] = localStorage.getItem("access_token") ?? "abcdefghijklmnopqrstuvwxyz";`;
  expect(withDefaults(source)).toBe(source);
  expect(withDefaults("SESSION_KEY=user_session_id")).toBe("SESSION_KEY=[gimbal:redacted:SESSION_KEY]");
});

test.each([
  ["letters and digits", (seed) => madeUp(seed, 24)],
  ["16 letters and digits", (seed) => madeUp(seed, 16)],
  ["small letters and digits", (seed) => madeUp(seed, 24).toLowerCase()],
  ["letters alone", (seed) => madeUp(seed, 60).replace(/\d/g, "").slice(0, 24)],
  ["small letters alone", (seed) => madeUp(seed, 60).replace(/\d/g, "").slice(0, 24).toLowerCase()],
  ["hex", SHAPES.hex],
  ["base64", SHAPES.base64],
])("misses under one in a hundred labelled values of %s", (_name, make) => {
  const values = Array.from({ length: 1000 }, (_, seed) => make(`${seed}-`));
  expect(values.filter((value) => scrub(`api_key: ${value}`).includes(value)).length).toBeLessThan(10);
});

test("finds a labelled value whatever lines come before it", () => {
  const pieces = [..."\"'`#=:\\ \n{}[]<>-", "key", "password", "kind: Secret", "data:", '"random_password"'];
  const noise = fc.string({ unit: fc.constantFrom(...pieces), size: "medium" });
  const property = fc.property(noise, (before) => !scrub(`${before}\nx\napi_key = "${V}"\n`).includes(V));
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

const hex = (length) => `${SHAPES.hex("a")}${SHAPES.hex("b")}`.slice(0, length);

test.each([
  ["databricks-token", `dapi${hex(32)}`],
  ["doppler-token", `dp.pt.${madeUp("a", 43)}`],
  ["gitlab-token", `glcbt-64_${madeUp("a", 20)}`],
  ["linear-key", `lin_api_${madeUp("a", 40)}`],
  ["openshift-token", `sha256~${madeUp("a", 43)}`],
  ["planetscale-token", `pscale_pw_${madeUp("a", 43)}`],
  ["sentry-token", `sntryu_${hex(64)}`],
  ["azure-secret", `abc8Q~${madeUp("a", 34)}`],
  ["terraform-token", `${madeUp("a", 14)}.atlasv1.${madeUp("b", 67)}`],
  ["telegram-token", `AA${madeUp("a", 33)}`, "7301945528:"],
  ["mailchimp-key", `${hex(32)}-us21`],
])("knows a %s with no label", (key, token, account = "") =>
  expect(scrub(`sent ${account}${token}.`)).toMatch(`sent ${account}[gimbal:redacted:${key}]`),
);
