import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { call, hosts, onlyHosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { markdown, NO_DATA, published } from "./project";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const gimbal = (oc, ...words: string[]) => oc.exec(process.execPath, [CLI, "agents", ...words]);
const dialects = hosts.flatMap((host) =>
  (host === "v2" ? ["opencode", "opencode2"] : ["opencode"]).map((to) => ({ host, to })),
);

test.each(dialects)("$host offers a read-only agent no writing tool, from $to files", async ({ host, to }) => {
  const readers = ["from-claude", "from-copilot", "from-cursor", "from-codex", "from-windsurf"];
  const oc = await openCode(host, {
    plugins: ["agents"],
    files: {
      ".opencode/.keep": "",
      ".claude/agents/from-claude.md": markdown(
        "name: from-claude\ndescription: Use when: reviewing\ntools: Read, Grep, Glob\nmodel: sonnet\ncolor: blue",
      ),
      ".claude/agents/writer.md": markdown("name: writer\ndescription: Writes\ntools: Read, Write, Edit, Bash"),
      ".github/agents/from-copilot.agent.md": markdown("description: Reads\ntools: ['read', 'search', 'problems']"),
      ".cursor/agents/from-cursor.md": markdown("description: Reads\nreadonly: true"),
      ".codex/agents/from-codex.toml":
        'description = "Reads"\nsandbox_mode = "read-only"\ndeveloper_instructions = "Read."',
      ".devin/agents/from-windsurf/AGENT.md": markdown("description: Reads\nallowed-tools: [read, grep, glob]"),
    },
    script: (request) =>
      request.parentSessionId || /^(?:[\s\S]*\n)?task for /.test(request.prompt)
        ? "Done"
        : steps(
            { tools: [...readers, "writer"].map((agent) => call.subagent(`task for ${agent}`, { agent })) },
            "Done",
          )(request),
  });
  expect((await gimbal(oc, "convert", "--to", to)).exitCode).toBe(0);
  expect((await oc.run("Delegate")).exitCode).toBe(0);

  const offered = (agent: string) =>
    oc.provider.turns.find(({ prompt }) => prompt.includes(`task for ${agent}`))?.tools.sort();
  // OpenCode 2 keeps its tool that reads skills.
  for (const agent of readers)
    expect(
      offered(agent)?.filter((tool) => tool !== "skill"),
      agent,
    ).toEqual(["glob", "grep", "read"]);
  expect(offered("writer")).toEqual(expect.arrayContaining(["edit", "write", host === "v1" ? "bash" : "shell"]));
  expect(offered("writer")).not.toContain("grep");
});

test.for(dialects)("$host loads every published agent as $to files", async ({ host, to }, { skip }) => {
  if (!published) return skip(NO_DATA);
  const oc = await openCode(host, { script: () => "Done" });
  const names: string[] = [];
  for (const folder of readdirSync(published)) {
    // Two collections may use one name, so each gets its own folder of agents.
    const converted = await gimbal(oc, "convert", `${published}/${folder}`, "--to", to, "--output", folder, "--json");
    const { changes, problems } = JSON.parse(converted.stdout);
    expect(problems).toEqual([]);
    for (const { path } of changes) {
      const name = `${folder}-${path.split("/").at(-1).replace(/\.md$/, "")}`;
      const text = oc.read(`${folder}/${path}`);
      oc.write({ [`.opencode/agents/${name}.md`]: text });
      if (!/^(mode: primary|hidden: true|disabled?: true)$/m.test(text)) names.push(name);
    }
  }
  expect((await oc.run("Hello")).exitCode).toBe(0);
  const sent = oc.provider.turns[0].rawBody;
  expect(names.length).toBeGreaterThan(250);
  expect(names.filter((name) => !sent.includes(`- ${name}:`))).toEqual([]);
});

test.each(hosts)("%s uses a converted command, skill and rule, beside a converted server", async (host) => {
  const oc = await openCode(host, {
    script: () => "Done",
    files: {
      ".opencode/.keep": "",
      "CLAUDE.md": "Indent with herons.",
      ".claude/rules/tests.md": markdown("paths: ['test/**']", "Name tests after pelicans."),
      ".claude/commands/move.md": markdown("description: Moves", "Move $0 into $1 now, at $150/hour or $1M+"),
      ".cursor/skills/tides/SKILL.md": markdown("name: tides\ndescription: Knows the tides of the estuary"),
      ".mcp.json": JSON.stringify({ mcpServers: { notes: { command: "true", env: { TOKEN: "made-up" } } } }),
    },
  });
  expect((await gimbal(oc, "convert", "--to", "opencode")).exitCode).toBe(0);
  expect((await oc.run("here there", { command: "move" })).exitCode).toBe(0);
  const [{ rawBody, prompt }] = oc.provider.turns;
  // OpenCode 2 runs no commands from the command line.
  if (host === "v1") expect(prompt).toMatch(/Move "?here"? into "?there"? now, at \$150\/hour or \$1M\+/);
  for (const words of ["Indent with herons.", "Name tests after pelicans.", "tides of the estuary"])
    expect(rawBody).toContain(words);
});

test.each(onlyHosts("v2"))(
  "%s sends a converted command's prices as they were, and hides a person's skill",
  async (host) => {
    const oc = await openCode(host, {
      script: () => "Done",
      files: {
        ".opencode/.keep": "",
        ".claude/commands/quote.md": "Quote $0 at $150/hour",
        ".cursor/skills/wipe/SKILL.md": markdown(
          "name: wipe\ndescription: Wipes the estuary\ndisable-model-invocation: true",
        ),
      },
    });
    expect((await gimbal(oc, "convert", "--to", "opencode2", "--strict")).exitCode).toBe(0);
    const tui = await oc.tui();
    await tui.submit("/quote herons");
    await until(async () => oc.provider.turns.length > 0 || tui.keys("Enter"));
    expect(oc.provider.turns[0].prompt).toContain("Quote herons at $150/hour");
    expect(oc.provider.turns[0].rawBody).not.toContain("estuary");
  },
);
