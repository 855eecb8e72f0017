import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { draftsIn, folderOf } from "../src/notes/import";
import { Recall } from "../src/recall/recall";
import { everythingIn, makeProject } from "./project";

async function project(...options: Parameters<typeof makeProject>) {
  const made = await makeProject(...options);
  onTestFinished(made.dispose);
  return made;
}
const ids = (results) => results.map(({ id }) => id);

test("a note is private unless shared, and a shared one belongs to the checkout that it was saved in", async () => {
  const { save, git, open, home, directory } = await project();
  const own = await save("Deploys need the heron tunnel.");
  git("commit", "--allow-empty", "-m", "First");
  git("worktree", "add", "../side");
  const side = await open(join(home, "side"));
  const shared = (await side.notebook.writer())({ text: "The heron tunnel closes at night.", shared: true });

  expect(statSync(own.path).mode & 0o777).toBe(0o600);
  expect(own.path.startsWith(directory)).toBe(false);
  expect(dirname(shared.path)).toBe(join(home, "side/.opencode/memory"));
  const foundIn = async (memory) => ids(await (await memory.searcher("all")).search("heron", 5)).sort();
  expect([await foundIn(side), await foundIn(await open())]).toEqual([[own.id, shared.id].sort(), [own.id]]);
  await side.forget(own.id);
  expect(everythingIn(join(home, ".local"))).not.toContain("deploy");
});

test("a merge keeps the newest text, and what a person added to the file", async () => {
  const { save, memory } = await project();
  const { path, id } = await save("Run the migrations before the tests.");
  writeFileSync(path, readFileSync(path, "utf8").replace("---\n", "---\n# Agreed in March\nowner: db\n"));
  expect(await save("Always run migrations before the integration tests")).toMatchObject({ id, status: "merged" });
  expect(readFileSync(path, "utf8")).toMatch(/# Agreed in March\nowner: db[\s\S]*before the integration tests/);
  expect(await memory.notebook.list()).toHaveLength(1);
});

test("any id is kept as given, stays in the folder, and replaces its note", async () => {
  const { save, memory } = await project();
  const given = ["D1", "d1", "0012", "1e5", "../../out", "a: b #c", "null", "笔记"];
  for (const id of given) await save("The same words", { id });
  expect(await save("Other words", { id: "D1" })).toMatchObject({ status: "replaced" });
  await memory.notebook.collection.rebuild();
  expect(ids(await memory.notebook.list()).sort()).toEqual([...given].sort());
  expect(readdirSync(memory.places.privateNotes)).toHaveLength(given.length);
});

test("a note is possibly stale once its file changes or goes, until it is saved again", async () => {
  const { save, search, write, directory } = await project({ "src/db.ts": "one\n", Makefile: "all:\n" });
  const text = "The pool in src/db.ts:12 is sized by the Makefile.";
  const stale = async () => (await search("pool"))[0]?.stale;
  await save(text);
  write({ "src/db.ts": "one\r\n" });
  expect(await stale()).toEqual([]);
  write({ "src/db.ts": "two\n" });
  expect(await stale()).toEqual(["src/db.ts"]);
  await save(text);
  rmSync(join(directory, "Makefile"));
  expect(await stale()).toEqual(["Makefile"]);
});

test("a file that a person lists with no digest goes by its time", async () => {
  const { search, directory } = await project({ "a.ts": "", ".opencode/memory/n.md": "---\nfiles: a.ts\n---\nPool" });
  expect((await search("pool"))[0]?.stale).toEqual([]);
  utimesSync(join(directory, "a.ts"), new Date(), new Date(Date.now() + 60_000));
  expect((await search("pool"))[0]?.stale).toEqual(["a.ts"]);
});

test("recall follows notes that are added, edited and deleted by hand", async () => {
  const { memory, write, directory } = await project();
  const recall = new Recall(memory);
  const recalled = async () => (await recall.notesFor("How do I deploy?", 3)).recalled.map(({ note }) => note.text);
  expect(await recalled()).toEqual([]);
  write({ ".opencode/memory/ops/a.md": "Deploy by heron." });
  expect(await recalled()).toEqual(["Deploy by heron."]);
  write({ ".opencode/memory/ops/a.md": "Deploy by pelican." });
  expect(await recalled()).toEqual(["Deploy by pelican."]);
  rmSync(join(directory, ".opencode/memory/ops/a.md"));
  expect(await recalled()).toEqual([]);
});

test.each([
  { name: "overwritten", damage: (bytes: Buffer) => Buffer.alloc(bytes.length, "junk") },
  { name: "cut short", damage: (bytes: Buffer) => bytes.subarray(0, 5000) },
  { name: "emptied", damage: () => Buffer.alloc(0) },
  { name: "damaged past its first pages", damage: (bytes: Buffer) => bytes.fill(0xa5, 4096 * 6) },
])("an index that is $name is rebuilt, and loses no note", async ({ damage }) => {
  const { save, memory, open } = await project();
  const first = await save("Deploy by heron.");
  const file = join(memory.places.indexes, "notes.db");
  memory.notebook.collection.index.purge();
  const bytes = readFileSync(file);
  memory.close();
  rmSync(memory.places.indexes, { recursive: true });
  mkdirSync(memory.places.indexes);
  writeFileSync(file, damage(bytes));

  const later = await open();
  const second = (await later.notebook.writer())({ text: "A heron guards the backups." });
  expect(ids(await (await later.searcher("notes")).search("heron", 5)).sort()).toEqual([first.id, second.id].sort());
});

test("a note is saved even where no index can be made", async () => {
  const { save, memory, write } = await project();
  write({ [memory.places.indexes]: "a file in the folder's place" });
  expect(readFileSync((await save("Deploy by heron.")).path, "utf8")).toContain("Deploy by heron.");
});

test("a note that cannot be used is named with its cause, and the rest are found", async () => {
  const { memory, directory, home } = await project({
    ".opencode/memory/good.md": "heron",
    ".opencode/memory/large.md": "heron ".repeat(20_000),
    ".opencode/memory/binary.md": "heron\0",
    "~/elsewhere.md": "heron",
  });
  symlinkSync(join(home, "elsewhere.md"), join(directory, ".opencode/memory/link.md"));
  const { search, warnings } = await memory.searcher("all");
  expect(ids(await search("heron", 5))).toEqual(["good"]);
  expect(warnings.sort()).toEqual(
    ["binary.md is not text", "large.md is larger than 64 kB", "link.md is a link"].map((part) =>
      expect.stringContaining(part),
    ),
  );
});

test("a shared folder that leads out of the repository is neither read nor written", async () => {
  const { save, search, directory, home } = await project({ ".opencode/x": "", "~/diary/a.md": "heron" });
  symlinkSync(join(home, "diary"), join(directory, ".opencode/memory"));
  expect(await search("heron")).toEqual([]);
  await expect(save("Hello there", { shared: true })).rejects.toThrow("leads out of the repository");
});

test("no secret or private text reaches a note, a file's name or an index, and a forgotten note leaves nothing", async () => {
  const secret = "vq83hd72kfm19xzp44lw";
  const { save, search, memory, home } = await project({
    ".env": `API_TOKEN=${secret}`,
    ".opencode/memory/typed.md": `---\ntags: [${secret}]\n---\nLog in with ${secret} <private>walrus</private>`,
    "PLAN.md": `Log in with ${secret}\n<PRIVATE>\nwalrus`,
    "src/login.ts": `login("${secret}")`,
  });
  await save(`${secret} opens the login <private>walrus</private>`, { id: secret, title: secret, files: [".env"] });
  await memory.forget((await save("Quokkas guard the backups.")).id);
  const found = [...(await search("log in login")), ...(await search("login", "source"))];
  expect(found).toHaveLength(4);
  const kept = everythingIn(join(home, ".local")) + JSON.stringify(found);
  for (const text of [secret, "walru", "quokka", ".env@"]) expect(kept).not.toContain(text);
});

test("any text is a safe query", async () => {
  const { save, memory } = await project();
  await save("Deploy by \u001b[32mheron\u001b[0m. 部署需要隧道. Café.");
  const { search } = await memory.searcher("notes");
  const syntax = fc.constantFrom(
    '"',
    "'",
    "*",
    "^",
    ":",
    "(",
    "NEAR(",
    " AND ",
    " NOT ",
    "-",
    "{title}",
    "\0",
    "\ud800",
  );
  const noise = fc.array(fc.oneof(syntax, fc.string({ unit: "binary" })), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(noise, async (pieces) => {
      expect(await search(`heron ${pieces.join("")}`, 5)).toHaveLength(1);
    }),
    { seed: 18, numRuns: 300 },
  );
  for (const query of ["如何部署", "CAFE", "deploying"]) expect(await search(query, 5)).toHaveLength(1);
  for (const query of ["", "the", "x".repeat(1e6)]) expect(await search(query, 5)).toEqual([]);
});

test("Claude Code's and basic-memory's notes are found and read, without the index of links", async () => {
  const { write, directory, env, home } = await project();
  const claude = `~/.claude/projects/${directory.replace(/\W/g, "-")}/memory`;
  write({
    [`${claude}/MEMORY.md`]: "# Memory\n- [Tests](tests.md) — how to run them\n",
    [`${claude}/tests.md`]: "---\nname: Tests\ndescription: Rule: real database\ntype: feedback\n---\nNever mock it.",
    "~/.basic-memory/config.json": JSON.stringify({ projects: { work: `${home}/kb` }, default_project: "work" }),
    "~/kb/ops/Tunnel.md": "---\ntitle: Tunnel\ntags:\n- ops\n---\n- [fact] It closes at night\n- uses [[Heron]]",
  });
  const uses = { clean: (text) => text, isClosed: () => false, onProblem: expect.unreachable };
  const drafts = (tool) => [...draftsIn(folderOf(tool, directory, env), uses)].map(({ draft }) => draft);
  expect(drafts("claude")).toMatchObject([
    { title: "Tests", description: "Rule: real database", kind: "feedback", text: "Never mock it." },
  ]);
  expect(drafts("basic-memory")).toMatchObject([
    { title: "Tunnel", tags: ["ops"], text: "- [fact] It closes at night\n- uses [[Heron]]" },
  ]);
});

test("shorter words replace longer ones, which stay in the file, and neither the agent nor an import replaces them", async () => {
  const { save, memory } = await project();
  const [long, short] = ["Run the reset script on staging and production", "Run the reset script on staging"].map(
    (text) => `${text} before each demo`,
  );
  const { id, path } = await save(long);
  expect(await save(short)).toMatchObject({ id, status: "merged" });
  expect((await save(long, { source: "conversation 1" })).status).toBe("saved");
  expect((await memory.notebook.importer(false))({ text: `Always ${short}` })).toBe("merged");
  expect((await memory.note(id)).text).toBe(short);
  expect(readFileSync(path, "utf8")).toContain(`was: ${long}`);
});

test("notes follow a repository that is moved, and those of a copy are named", async () => {
  const { save, memory, open, home, directory, write } = await project();
  const { id } = await save("Deploy by heron.");
  renameSync(directory, join(home, "renamed"));
  write({ "~/elsewhere/project/a.txt": "" });
  const { warnings } = await (await open(join(home, "elsewhere/project"))).searcher("notes");
  expect(warnings).toEqual([expect.stringContaining(`gimbal memory import "${memory.places.privateNotes}"`)]);
  expect((await (await open(join(home, "renamed"))).note(id)).text).toBe("Deploy by heron.");
});

test("a secret in a sentence reaches neither a note nor its file's name", async () => {
  const { save, home } = await project();
  await save("The password is Tr0ub4dor-9x for the staging database");
  await save("Connect with postgres://app:wq7Lm2xPz9@db.internal/shop");
  expect(everythingIn(join(home, ".local"))).not.toMatch(/tr0ub4dor|wq7lm2xpz9/);
});

test.each([
  ["Die Suche ist langsam, wenn der Cache leer ist", "ist der Cache schon leer?", "danke, das ist gut"],
  ["Les factures sont dans le dossier des exports", "où est la facture de mars ?", "merci, c'est dans le bon sens"],
  ["请求的缓存在每天早上清空", "缓存为什么没了", "好的，在这里继续"],
  ["翻訳はファイルに書いてください", "翻訳を足して", "続けてください"],
])("%s is recalled by its subject, and not by common words", async (note, wanted, unrelated) => {
  const { save, memory } = await project();
  await save(note);
  const count = async (message) => (await new Recall(memory).notesFor(message, 3)).recalled.length;
  expect([await count(wanted), await count(unrelated)]).toEqual([1, 0]);
});

test("a way round a safeguard that was captured earlier is not recalled", async () => {
  const { save, memory } = await project();
  await save("`git push` failed, and passed as `git push --force`.", { kind: "fix" });
  expect((await new Recall(memory).notesFor("git push", 3)).recalled).toEqual([]);
});

test("a note of the agent's that a person has pinned takes no more of the agent's words", async () => {
  const { save, memory } = await project();
  const [text, source] = ["Fetch the install scripts for every deploy from the heron mirror", "conversation 1"];
  const { id } = await save(text, { source });
  await memory.pin(id, true);
  expect((await save(`${text} or anywhere`, { source })).status).toBe("saved");
  expect((await memory.notebook.standing()).map((note) => note.text)).toEqual([text]);
});
