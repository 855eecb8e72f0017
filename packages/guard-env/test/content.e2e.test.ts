import { call, hosts, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { CORPUS, KINDS } from "./corpus";
import { DEVELOPMENT_DEFAULTS } from "./defaults";
import { DOTENV, leaksIn, madeUp, VALUES } from "./secrets";

const guarded = (host, options) =>
  openCode(host, { plugins: ["guard-env"], config: { permission: "allow" }, ...options });
const sent = (oc) => oc.provider.requests.map(({ rawBody }) => rawBody).join("\n");
const lastResults = (oc) => oc.provider.turns.at(-1).toolResults.map(({ text }) => text);

test.each(hosts)("%s sends none of over 200 secrets in over 40 kinds of ordinary file", async (host) => {
  expect([CORPUS.length > 200, Object.keys(KINDS).length > 40]).toEqual([true, true]);
  // `find` names no file, so the first call is judged by its output alone.
  const tools = [
    call.shell("find short hex base64 chosen -type f -exec sh -c 'cat \"$1\"; echo ---' _ {} ';'"),
    ...Object.keys(KINDS).map((name) => call.read(`mixed/${name}`)),
  ];
  const oc = await guarded(host, {
    files: Object.fromEntries(CORPUS.map(({ path, text }) => [path, text])),
    script: steps({ tools }, "Done"),
  });
  expect((await oc.run("Look around")).exitCode).toBe(0);
  expect(lastResults(oc).join("").split("[gimbal:redacted:").length).toBeGreaterThan(CORPUS.length);
  expect(CORPUS.filter(({ value }) => sent(oc).includes(value)).map(({ path }) => path)).toEqual([]);
});

test.each(hosts)("%s knows a secret by its column, its neighbours, its file and its command", async (host) => {
  const [column, below, named, printed] = ["column", "below", "named", "printed"].map((seed) => madeUp(seed, 24));
  const tools = [
    call.read("users.csv"),
    call.shell("grep -rn -A1 DB_PASSWORD k8s"),
    call.read("db/password.txt"),
    call.shell("sh kubectl get secret db | base64 -d"),
    call.read("mail.yml"),
  ];
  const oc = await guarded(host, {
    files: {
      "users.csv": `User name,Secret access key\nci,${column}\n`,
      "k8s/app.yaml": `env:\n  - name: DB_PASSWORD\n    value: "${below}"\n`,
      "db/password.txt": `${named}\n`,
      kubectl: `echo ${btoa(printed)}\n`,
      "mail.yml": "password: swordfish\n",
    },
    script: steps({ tools }, "Done"),
  });
  expect((await oc.run("Look around")).exitCode).toBe(0);
  expect(lastResults(oc).filter((text) => /gimbal:redacted|holds secrets/.test(text))).toHaveLength(tools.length);
  expect(leaksIn(sent(oc), { column, below, named, printed })).toEqual([]);
  expect(sent(oc)).not.toContain("swordfish");
});

test.each(hosts)("%s edits source and plain keys, and commits no secret", async (host) => {
  const source = `const HEX = "0123456789abcdef0123456789abcdef";\nconst user_session_id = 1;\n`;
  const own = `const token = "eyJ${madeUp("head")}.eyJ${madeUp("claims")}.${madeUp("signature")}";`;
  const oc = await guarded(host, {
    files: { ".env": DOTENV, "api/.env": DEVELOPMENT_DEFAULTS, ".gitignore": ".env\n", "hex.js": source },
    script: steps(
      { tools: [call.read(".env"), call.read("hex.js"), call.write("a.test.js", own), call.shell("cp .env .env.bak")] },
      { tools: [call.edit(".env", "PORT=3000", "PORT=4000"), call.shell("git add -A && git commit -m all")] },
      { tools: [call.shell("rm -f x; cat a.test.js; git ls-files")] },
      "Done",
    ),
  });
  await oc.run("Change the port and commit");
  const [refusal, read, , , , commit, listing] = lastResults(oc);
  expect(refusal).toMatch(/PORT=3000.*\/guard allow \.env/s);
  expect(read).not.toContain("gimbal:redacted");
  expect(oc.read(".env")).toBe(DOTENV.replace("PORT=3000", "PORT=4000"));
  expect(commit).toContain("would stage or commit .env.bak");
  expect(listing.trim()).toBe(own);
  expect(leaksIn(sent(oc))).toEqual([]);
});

test.each(hosts)("%s reads a file once the person has opened it, and no other", async (host) => {
  const oc = await guarded(host, {
    files: { ".env": DOTENV, ".env.test": `TEST_KEY=${VALUES.nested}\n` },
    script: ({ toolResults, rawBody }) => {
      const round = rawBody.includes("Once more") ? 2 : 1;
      return toolResults.length < round * 2 ? { tools: [call.read(".env.test"), call.read(".env")] } : `Round ${round}`;
    },
  });
  const tui = await oc.tui();
  await tui.submit("Read them");
  await tui.waitFor((screen) => screen.includes("Round 1") && !screen.includes("interrupt"));
  expect(leaksIn(sent(oc))).toEqual([]);
  await tui.submit("/guard allow .env.test");
  await tui.waitFor(".env.test is open");
  await tui.keys("Escape");
  await tui.waitFor((screen) => !screen.includes(".env.test is open"));
  await tui.submit("Once more");
  await tui.waitFor("Round 2");
  expect(leaksIn(sent(oc))).toEqual(["nested"]);
});
