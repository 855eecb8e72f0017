import { generateKeyPairSync } from "node:crypto";
import { describe, expect, test } from "vitest";
import { checkProject } from "../src/check-project";
import { section } from "../src/schema";
import { fresh } from "./project";
import { DOTENV, leaksIn, madeUp, VALUES } from "./secrets";

const V = madeUp("content", 24);
const jwt = (seed) => `${btoa('{"alg":"HS256","typ":"JWT"}')}.eyJ${madeUp(seed)}.${madeUp(`${seed} signed`, 43)}`;

test.each([
  [".env.development", "VITE_API_URL=http://localhost:3000/api\n"],
  [".env.staging", "PORT=8080\n"],
  [".env", "# Fill these in\nAPI_KEY=\n"],
  [".pypirc", "[pypi]\nusername = __token__\n"],
  ["big.tfvars", 'region = "eu-west-1"\n'.repeat(60_000)],
])("%s is open while it holds no secret", async (path, text) => {
  const guarded = await fresh({ [path]: text });
  expect(await guarded.refusal("read", { path })).toBeUndefined();
  guarded.write({ [path]: `${text}password = "${V}"\n` });
  expect(await guarded.refusal("read", { path })).toContain("holds secrets");
  expect(await guarded.result(V)).toBe("[gimbal:redacted:password]");
});

test.each([10, 40_000])(
  "a generated password in a Terraform state with %i more lines is masked anywhere",
  async (count) => {
    const resources = [{ type: "random_password", instances: [{ attributes: { result: V } }] }];
    const state = JSON.stringify({ ids: Array(count).fill("a-resource-with-a-long-name"), resources }, null, 2);
    const guarded = await fresh({ "terraform.tfstate": state });
    expect(await guarded.result(`"result": "${V}"`)).toBe('"result": "[gimbal:redacted:random_password]"');
  },
);

test("a secret in an ordinary file is known without its label once a tool has named the file", async () => {
  const manifest = `kind: Secret\ndata:\n  dsn: ${btoa(VALUES.nested)}\n`;
  const guarded = await fresh({ "settings.py": `SECRET_KEY = '${V}'`, "postgres.yaml": manifest });
  const result = await guarded.result(`${V} ${VALUES.nested}`, "cut -d: -f2 settings.py postgres.yaml");
  expect(result).toBe("[gimbal:redacted:SECRET_KEY] [gimbal:redacted:dsn]");
});

test("what the model wrote itself is left alone, after a restart too", async () => {
  const guarded = await fresh({ ".env": `SERVICE_TOKEN=${jwt("real")}\n` });
  const content = `const token = "${jwt("own")}", password = "${V}";`;
  expect(await guarded.result(content)).not.toContain(V);
  await guarded.refusal("write", { path: "auth.test.ts", content });
  guarded.write({ "auth.test.ts": content });
  guarded.restart();
  expect(await guarded.result(content, "cat auth.test.ts")).toBe(content);
  expect(await guarded.result(jwt("real"))).toBe("[gimbal:redacted:SERVICE_TOKEN]");
  expect(await guarded.refusal("shell", { command: "git add auth.test.ts" })).toBeUndefined();
});

describe("a .env that holds secrets", () => {
  const edit = (oldString, newString) => ["edit", { path: ".env", oldString, newString }];
  const shell = (command) => ["shell", { command }];
  const patch = (hunk) => [
    "patch",
    { path: ".env", patchText: `*** Begin Patch\n*** Update File: .env\n@@\n${hunk}\n*** End Patch` },
  ];

  test("shows its plain settings in the refusal, and nothing else", async () => {
    const guarded = await fresh({ ".env": `${DOTENV}DB_PASSWORD=postgres\nMYSTERY=ab12cd\nHOST=db # was hunter2\n` });
    const refusal = await guarded.refusal("read", { path: ".env" });
    expect(refusal.match(/^\w+=.*/gm)).toEqual(["PORT=3000", "DEBUG=true", "NODE_ENV=production", "HOST=db"]);
  });

  test.each([
    edit("PORT=3000", "PORT=4000"),
    edit("PORT=3000\nDEBUG=true\n", "PORT=4000\n# New\nLOG_LEVEL=debug\n"),
    patch("-PORT=3000\n+PORT=4000\n DEBUG=true"),
    shell("sed -i 's/^PORT=.*/PORT=4000/' .env"),
    shell("sed -i '' -e 's|PORT=3000|PORT=4000|' .env"),
    shell("grep ^PORT= .env"),
    shell("grep -E '^(PORT|DEBUG)=' .env"),
  ])("lets the agent %s %j", async (kind, input) => {
    expect(await (await fresh({ ".env": DOTENV })).refusal(kind, input)).toBeUndefined();
  });

  test.each([
    edit("API_TOKEN=", "API_TOKEN=x"),
    edit(VALUES.token.slice(0, 3), "x"),
    edit("PORT=3000", "API_TOKEN=other"),
    edit("PORT=3000", 'PORT="3000'),
    edit("\nPORT=3000", "PORT=4000"),
    edit("PORT=3000\nDEBUG=false\nNODE_ENV=production", "PORT=1"),
    edit("", "PORT=1"),
    patch("-API_TOKEN=x\n+PORT=4000"),
    shell("sed -i 's/^API_TOKEN=.*/API_TOKEN=x/' .env"),
    shell("sed -i 's/^PORT=.*/PORT=1/;d' .env"),
    shell("sed -i -n 's/^PORT=.*/PORT=1/' .env"),
    shell("grep -A1 ^PORT= .env"),
    shell("grep -v ^PORT= .env"),
  ])("does not let the agent %s %j", async (kind, input) => {
    expect(await (await fresh({ ".env": DOTENV })).refusal(kind, input)).toContain("holds secrets");
  });
});

describe("staging", () => {
  const files = { ".env": DOTENV, ".gitignore": ".env\n", "app.js": "run();\n", "old.py": `password = "${V}"\n` };
  const committed = async () => {
    const guarded = await fresh(files);
    guarded.bash("git add -A && git commit -qm first");
    return guarded;
  };

  test.each([
    ["cp .env .env.bak", "git add -A && git commit -m all", ".env.bak"],
    ["true", "cp .env .env.bak && git add . && git commit -m all", ".env.bak"],
    ["cp .env 'my notes.txt'", "git add --all", "my notes.txt"],
    ["mkdir sub; cp .env sub/.env.old", "git -C sub add .", "sub/.env.old"],
    ["grep API_ .env >> app.js", "git commit -am more", "app.js"],
    ["git add -f .env", "git commit -m more", ".env"],
    ["true", "git add -f .", ".env"],
    ["cp .env .env.bak", "git ls-files -o | xargs git add", ".env.bak"],
    ["rm -rf .git .gitignore", "git init && git add .", ".env"],
  ])("after `%s`, `%s` is refused for %s", async (before, command, path) => {
    const guarded = await committed();
    guarded.bash(before);
    const refusal = await guarded.refusal("shell", { command });
    expect(refusal).toContain(`stage or commit ${path},`);
    expect(leaksIn(refusal)).toEqual([]);
  });

  test.each([
    ["echo 'more()' | tee -a old.py new.js", "git add -A && git commit -m 'ignore .env'"],
    ["cp .env .env.bak", "git add app.js && git commit -am more"],
    ["cp .env .env.bak", "git add -u"],
    ["echo '.env*' > .gitignore", "cp .env .env.bak && git add -A"],
    ["git add -f .env && git commit -qm oops && git rm -q --cached .env", "git commit -m untrack"],
    ["git mv old.py new.py", "git commit -m rename"],
    ["rm -rf .git old.py", "git init && git add ."],
  ])("after `%s`, `%s` runs", async (before, command) => {
    const guarded = await committed();
    guarded.bash(before);
    expect(await guarded.refusal("shell", { command })).toBeUndefined();
  });
});

test("a project's allow opens only what the repository holds", async () => {
  const held = `A_KEY=${VALUES.nested}\n`;
  const guarded = await fresh({ ".env": DOTENV, ".env.test": held, ".gitignore": ".env\n" }, { projectAllow: ["**"] });
  guarded.bash("git add -A && git commit -qm first");
  expect(await guarded.refusal("read", { path: ".env" })).toContain("holds secrets");
  expect(await guarded.refusal("read", { path: ".env.test" })).toBeUndefined();
  expect(leaksIn(await guarded.result(DOTENV + held))).toEqual(["nested"]);
  guarded.write({ ".env.test": `${held}MY_KEY=${V}\n` });
  expect(await guarded.refusal("read", { path: ".env.test" })).toContain("holds secrets");
});

describe("/guard", () => {
  const files = { ".env": DOTENV, "my app/.env": `A_KEY=${V}\n` };
  const isOpen = async (guarded) => [
    (await guarded.refusal("read", { path: "my app/.env" })) === undefined,
    (await guarded.result(`A_KEY=${V}`)).includes(V),
  ];

  test.each([
    ["allow my app/.env", false],
    ['Allow "@my app/.env"', false],
    ["allow my app/.env always", true],
    ["allow --always ./my app/.env", true],
  ])("%s opens that file alone", async (text, always) => {
    const guarded = await fresh(files);
    expect(await guarded.command(text)).toContain("my app/.env is open");
    guarded.restart();
    expect(await isOpen(guarded)).toEqual([true, true]);
    expect(leaksIn(await guarded.result(DOTENV))).toEqual([]);
    guarded.turn.session = { id: "other", rootId: "other" };
    expect(await isOpen(guarded)).toEqual([always, always]);
    await guarded.command("close my app/.env");
    expect(await isOpen(guarded)).toEqual([false, false]);
  });

  test.each([
    ["allow .evn", "does not exist"],
    ["allow my app", "is not a file"],
    ["open sesame", "/guard allow <file>"],
  ])("%s says what is wrong", async (text, want) => expect(await (await fresh(files)).command(text)).toContain(want));

  test("is not the agent's to run", async () => {
    const command = "opencode run --command guard 'allow .env always'";
    expect(await (await fresh(files)).refusal("shell", { command })).toContain("only the user");
  });
});

test("gimbal guard check names what is closed and masked, and why, with no value", async () => {
  const { project, env, store } = await fresh({
    ".env": DOTENV,
    ".env.development": "PORT=1\n",
    "private/plan.md": "Plans",
    "settings.py": `SECRET_KEY = '${V}'`,
    "debug.log": `sent ${VALUES.token}`,
  });
  const settings = async () => ({
    settings: section.schema.parse({ deny: ["private/"] }),
    enabled: true,
    problems: [],
  });
  const check = (path?) =>
    checkProject(path, { checkout: project, directory: project, env, store: async () => store, settings });
  const report = await check();
  expect(report.data.files.map(({ path, state, keys }) => [path, state, keys[0]])).toEqual([
    [".env", "closed", "API_TOKEN"],
    ["debug.log", "masked", "API_TOKEN"],
    ["settings.py", "masked", "SECRET_KEY"],
    ["private/plan.md", "closed", undefined],
  ]);
  expect(report.text).toContain("private/plan.md: guardEnv.deny names it");
  expect(leaksIn(JSON.stringify(report), { ...VALUES, V })).toEqual([]);
  expect((await check(".env.development")).text).toBe("Checked 1 file. Nothing is closed or masked.");
  await expect(check("missing")).rejects.toThrow("does not exist");
});

test.each([".vault_pass", "db/password.txt", "config/jwt.secret"])("%s is closed by its name", async (path) => {
  const guarded = await fresh({ [path]: "velvetwalrus\n" });
  expect(await guarded.refusal("read", { path })).toContain("holds secrets");
  guarded.write({ [path]: "#!/bin/sh\nexec pass show vault\n" });
  expect(await guarded.refusal("read", { path })).toBeUndefined();
});

test("a guess stays where it is, and only strong evidence blocks a commit", async () => {
  const guarded = await fresh({
    "site.conf": "fastcgi_pass unix:/var/run/php/php8.2-fpm.sock;\n",
    "views.py": "token = request.POST.get('csrfmiddlewaretoken', '')\nlogin('demo', 'hunter22')\n",
    "chart/templates/secret.yaml": "kind: Secret\ndata:\n  password: {{ .Values.cloudsqlproxy.s3Key | b64enc }}\n",
  });
  expect(await guarded.refusal("shell", { command: "git add -A" })).toBeUndefined();
  const elsewhere = "hunter22 csrfmiddlewaretoken .Values.cloudsqlproxy.s3Key";
  expect(await guarded.result(elsewhere, "cat views.py")).toBe(elsewhere);
  guarded.write({ "db.go": `open("app:${V}@tcp(db:3306)/shop")` });
  expect(await guarded.refusal("shell", { command: "git add -A" })).toContain("stage or commit db.go");
});

test("a public key stays whole beside its private key", async () => {
  const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const key = privateKey.export({ type: "pkcs8", format: "pem" }).toString();
  const shown = publicKey.export({ type: "spki", format: "pem" }).toString();
  const guarded = await fresh({ "server.key": key });
  const line = key.split("\n")[12];
  expect(await guarded.result(`${shown}${line}`)).toBe(`${shown}[gimbal:redacted:server.key]`);
});

test("the hosts and braces of a .tfvars are not learnt as secrets", async () => {
  const text = `secrets = {\n  "compute.example-cloud.com" = ["a"]\n  db = "${V}"\n}\nkeys = {\n}\n`;
  const guarded = await fresh({ "prod.tfvars": text });
  expect(await guarded.result(`secrets = { compute.example-cloud.com ${V}`)).toMatch(
    /^secrets = \{ compute\S+ \[gimbal:/,
  );
});
