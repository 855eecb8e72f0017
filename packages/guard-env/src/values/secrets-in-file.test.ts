import fc from "fast-check";
import { expect, test } from "vitest";
import { armour, madeUp } from "../../test/secrets";
import { parseAssignments } from "./assignments";
import { keyNames, secretsInFile } from "./secrets-in-file";

const V = madeUp("value");
const valuesIn = (text, name = ".env") => secretsInFile(name, text, "secret-file").map(({ value }) => value);

test.each([
  ...[`A_KEY=${V}`, `export A_KEY="${V}"`, ` A_KEY = '${V}' # note`, `A_KEY=${V} # note\r\nB=1`, `A_KEY=\`${V}\``],
  ...[`A_KEY: ${V}`, `set A_KEY=${V}`, `$env:A_KEY="${V}"`, `A_KEY=“${V}”`, `# A_KEY=${V}`, `B=1\rA_KEY=${V}\r`],
  ...[`B="unclosed\nA_KEY=${V}\nC="x"`, `A_KEY="${V}`, `A_KEY=${V};`, `A_KEY=${V}#note`, `MYSTERY=${V}`, `# was ${V}`],
  ...[`A_KEY="first line\n${V}\n"`, `A_KEY="first\\n${V}"`, `URL=redis://:${V}@host`, `DSN=https://${V}@host/1`],
  ...[`HOOK_URL=https://host/services/${V}`, `URL=https://host/?api_key=${V}&a=1`, `DB=Server=a;Password=${V};Port=1`],
  ...[
    `HEADERS=Authorization=Bearer ${V}`,
    `ACCOUNT='{"private_key":"${V}","type":"x"}'`,
    `API_KEYS=${V},${madeUp("b")}`,
  ],
  ...[`A_KEY=\${OTHER:-${V}}`, `DSN=app:${V}@tcp(db:3306)/app`, `OPTS="--password ${V} --quiet"`, `A_KEY=me:${V}`],
])("finds the value in form %#", (text) => expect(valuesIn(text)).toContain(V));

test.each([
  [".netrc", `machine host login me password ${V}`],
  [".pgpass", `host:5432:db:me:${V}`],
  [".npmrc", `//host/:_authToken=${V}`],
  [".git-credentials", `https://me:${V}@host\n`],
  ["hosts.yml", `host:\n  oauth_token: ${V}\n`],
  ["gimbal.jsonc", `{ // mine\n "pools": [{ "apiKey": "${V}", }] }`],
  ["settings.xml", `<password>${V}</password>`],
  ["id_rsa", armour("OPENSSH PRIVATE KEY", [V, madeUp("b")]).replaceAll("\n", "\r\n")],
  ["master.key", `${V}\n`],
  ["nuget.config", `<add key="ClearTextPassword" value="${V}" />`],
  ["secret.yaml", `kind: Secret\ndata:\n  password: ${btoa(V)}\n`],
])("finds the value in %s", (name, text) => expect(valuesIn(text, name)).toContain(V));

// Words alone, so only their place says that they are a secret.
const PHRASE = "Maple-orbit-lantern";

test.each([
  ["secrets.yaml", `passwords:\n  alice: ${PHRASE}\n`],
  ["secrets.yaml", `password: >-\n  ${PHRASE}\n`],
  ["secrets.yaml", `api_keys:\n  - ${PHRASE}\n`],
  ["secrets.yaml", `password: &shared ${PHRASE}\n`],
  ["secrets.yaml", `env:\n  - name: DB_PASSWORD\n    value: ${PHRASE}\n`],
  ["secrets.toml", `[passwords]\nalice = "${PHRASE}"\n`],
  ["secrets.toml", `db = { user = "me", password = "${PHRASE}" }\n`],
  ["secrets.json", JSON.stringify({ tokens: { ci: PHRASE } })],
  ["secrets.json", JSON.stringify([{ name: "DB_PASSWORD", value: PHRASE }])],
])("finds a value by what it stands under in %s (%#)", (name, text) => expect(valuesIn(text, name)).toContain(PHRASE));

test.each([
  "AUTH_REALM=acme-staff",
  "CACHE_KEY=user-profile",
  "DB_USER=shopfront\nDB_PASSWORD=shopfront",
  "DB_URL=postgres://shopfront:shopfront@db/app",
])("a name that the project also uses is masked only beside its key: %j", (text) => {
  const found = secretsInFile(".env", text, "secret-file");
  expect(new Set(found.map(({ ordinary }) => ordinary))).toEqual(new Set([true]));
});

test.each([
  ...["PORT=3000", "NODE_ENV=production", "AUTH_ENABLED=true", "TOKEN_TTL=3600", "MAX_TOKENS=100000", "API_KEY="],
  ...["MODEL=claude-sonnet-4-5-20250929", "AUTH_URL=https://example.com/oauth2/token", "KEY=./certs/server.key"],
  ...[
    "TOKEN=${OTHER}",
    "API_KEY=your-api-key-here",
    "SECRET=<fill in>",
    "API_KEY=sk-xxxxxxxx",
    "APP=MyGreatApplication",
    "CHAT=claude-sonnet-4-5-20250929",
    "GCP_PROJECT=acme-production-2024-eu",
  ],
  ...[
    `NEXT_PUBLIC_KEY=${V}`,
    `GIT_SHA=${V}`,
    "# Token: ask the team",
    "URL=http://localhost:3000/@me",
    "API_KEY= # later",
  ],
  ...["TOKEN=${{ secrets.TOKEN }}", "CREDENTIALS=keys/account.json", "SUBNET_A=subnet-0a1b2c3d4e5f67890"],
  `kind: SealedSecret\nspec:\n  password: ${V}`,
])("sees no secret in %s", (text) => expect(valuesIn(text)).toEqual([]));

test.each(["velvetwalrusharbor", "open-the-config-file"])(
  "%s is no ordinary word, so it is masked anywhere",
  (value) => {
    expect(secretsInFile(".env", `DB_PASSWORD=${value}`, "secret-file")).toMatchObject([{ value, ordinary: false }]);
  },
);

test("a long code is a secret even under a key that says nothing", () => {
  expect(valuesIn("PARTNER=blue-heron-0042-north-gate")).toEqual(["blue-heron-0042-north-gate"]);
});

test("key names leave out comments and the lines of a value", () => {
  expect(keyNames(`A=1\n# B=2\nC="x\nD=y\n"\n${V}=\nexport A=2`)).toEqual(["A", "C"]);
});

test("reads back whatever was written, in any style", () => {
  const entry = fc.record({
    key: fc.stringMatching(/^[A-Z][A-Z_]{0,9}$/),
    value: fc.stringMatching(/^[\w+/=!$%&*@.:-]{1,30}$/),
    prefix: fc.constantFrom("", "export ", "  "),
    quote: fc.constantFrom("", '"', "'"),
    suffix: fc.constantFrom("", " ", " # a note"),
  });
  const property = fc.property(fc.array(entry), fc.constantFrom("\n", "\r\n", "\n\n"), (entries, newline) => {
    const lines = entries.map(
      ({ key, value, prefix, quote, suffix }) => `${prefix}${key}=${quote}${value}${quote}${suffix}`,
    );
    const { assignments } = parseAssignments(lines.join(newline));
    expect(assignments.map(({ key, readings }) => [key, readings[0]])).toEqual(
      entries.map(({ key, value }) => [key, value]),
    );
  });
  fc.assert(property, { seed: 1 });
});

test("finds a value whatever comes before it", () => {
  const noise = fc.string({ unit: fc.constantFrom(..."\"'`#=:\\ \n\r{}[]a%@/", "A_KEY=", "://"), size: "medium" });
  const property = fc.property(noise, (before) => valuesIn(`${before}\nAPI_TOKEN=${V}\n`).includes(V));
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
