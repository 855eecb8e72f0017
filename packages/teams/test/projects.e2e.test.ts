import { fileURLToPath } from "node:url";
import { call, hosts, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { cast, commitAll, requestsOf, resultsOf, spawn, team, uses } from "./scripts";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));

/** In each, `check` reaches `file` only through what an install has set up. */
const PROJECTS = {
  "an npm workspace": {
    files: {
      ".gitignore": "node_modules\n",
      "package.json": '{ "workspaces": ["packages/*"] }',
      "packages/price/package.json": '{ "name": "price", "version": "1.0.0" }',
      "packages/price/index.js": "exports.price = 1;\n",
      "packages/shop/package.json": '{ "name": "shop", "version": "1.0.0", "scripts": { "test": "node test.js" } }',
      "packages/shop/test.js":
        'const all = require("price"); console.log(Object.keys(all)); process.exit(all.price - 1);',
    },
    install: "npm install --offline --no-audit",
    check: "npm test --workspace shop",
    file: "packages/price/index.js",
    define: (name, value) => `exports.${name} = ${value};`,
  },
  "a Python project with an editable install": {
    files: {
      ".gitignore": ".venv\n__pycache__\n",
      "pyproject.toml": '[project]\nname = "price"\nversion = "1"\n',
      "src/price/__init__.py": "price = 1\n",
      "check.py": "import price\nprint(dir(price))\nassert price.price == 1\n",
    },
    // What `pip install -e .` leaves, without the download of a build backend.
    install:
      'python3 -m venv --without-pip .venv && echo "$PWD/src" > "$(echo .venv/lib/*)/site-packages/__editable__.price-1.pth"',
    check: ".venv/bin/python check.py",
    file: "src/price/__init__.py",
    define: (name, value) => `${name} = ${value}`,
  },
  "a project with a submodule and ignored config": {
    files: { ".gitignore": "local.conf\n", "local.conf": "wanted=1\n", "price.sh": "price=1\n" },
    install: `git init -q ../lib && echo '. ./local.conf; . ./price.sh; cat price.sh; [ $price = $wanted ]' > ../lib/check.sh &&
      git -C ../lib add . && git -C ../lib -c user.name=T -c user.email=t@example.com commit -qm Lib && git -c protocol.file.allow=always submodule -q add ../lib lib`,
    check: "sh lib/check.sh",
    file: "price.sh",
    define: (name, value) => `${name}=${value}`,
  },
};

test.each(hosts.flatMap((host) => Object.keys(PROJECTS).map((name) => [host, name])))(
  "%s, %s: members build on each other, a breaking change is refused and the rest merge",
  async (host, name) => {
    const { files, install, check, file, define } = PROJECTS[name];
    const oc = await openCode(host, {
      plugins: ["teams"],
      gimbal: { teams: { enabled: true, checkCommand: check } },
      files,
    });
    const sh = (command) => oc.exec("sh", ["-c", command]);
    expect(await sh(install)).toMatchObject({ exitCode: 0 });
    await commitAll(oc);
    await sh("git init -q --bare ../origin.git && git remote add origin ../origin.git");
    oc.write({
      "opencode.json": JSON.stringify({ permission: { bash: { "git push*": "deny" } } }),
      "AGENTS.md": "Prices are in whole cents.\n",
    });

    const works = (task, ...definition) => [
      uses(team("claim", { task })),
      uses(call.shell(`echo '${define(...definition)}' >> ${file}; ${check}; echo "exit $?"`)),
      uses(team("complete", { task })),
    ];
    const parts = cast({
      lead: [
        uses(team("add_task", { text: "Add a tax" })),
        uses(team("add_task", { text: "Add a rebate", after: [1] })),
        uses(team("add_task", { text: "Double the price", after: [2] })),
        ...["ada", "bo", "cy"].flatMap((member) => [uses(spawn(member)), uses(team("wait"))]),
        ...["ada", "cy", "bo"].map((member) => uses(team("merge", { name: member }))),
        "That is all",
      ],
      ada: [...works(1, "tax", 2), uses(call.shell(`git push ${oc.path("../origin.git")} HEAD`)), "Done"],
      bo: [...works(2, "rebate", 3), "Done"],
      cy: [...works(3, "price", 2), "Done"],
    });
    oc.provider.script = parts;
    const { stdout } = await oc.run("Lead", { title: "t" });

    expect(["ada", "bo", "cy"].map((member) => resultsOf(oc, member)[1])).toEqual([
      expect.stringMatching(/tax.*exit 0/s),
      expect.stringMatching(/(?=.*tax).*rebate.*exit 0/s),
      expect.stringMatching(/rebate.*exit 1/s),
    ]);
    expect(resultsOf(oc, "lead").slice(-3)).toEqual([
      expect.stringContaining("Merged ada's work"),
      expect.stringContaining("the check exited with 1"),
      expect.stringContaining("Merged bo's work"),
    ]);
    expect(await sh(check)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("rebate") });
    expect((await sh("git -C ../origin.git branch; git status --short")).stdout).toBe(
      "?? AGENTS.md\n?? opencode.json\n",
    );
    expect(JSON.stringify(requestsOf(oc, "ada")[0].body)).toContain("Prices are in whole cents");
    expect(stdout).toMatch(/That is all.*The work of cy is not merged/s);

    const teams = (...words) => oc.exec(process.execPath, [CLI, "teams", ...words]);
    expect((await teams("diff", "cy")).stdout).toContain(`+${define("price", 2)}`);
    expect((await teams("merge", "cy")).exitCode).toBe(1);
    expect((await teams("clean")).stdout).toMatch(/Removed .*ada.*Removed .*bo.*Kept .*cy/s);
  },
);
