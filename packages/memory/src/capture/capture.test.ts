import { expect, test } from "vitest";
import { correctionIn } from "./correction";
import { type Action, describeFix, FixFinder } from "./fixes";

const output = "> build\nError: no schema\n";
const fails = (command: string): Action => ({ kind: "command", command, exitCode: 1, output });
const passes = (command: string): Action => ({ kind: "command", command, exitCode: 0, output: "" });
const edits = (path: string): Action => ({ kind: "edit", path });

function lessons(actions: Action[]): string[] {
  const finder = new FixFinder();
  return actions.flatMap((action) => finder.see(action) ?? []).map((fix) => describeFix(fix, (text) => text));
}

test.each([
  { actions: [passes("ls | head"), passes("make schema"), passes("npm test")], cure: "after running `make schema`" },
  { actions: [edits("a.json"), fails("npm test"), passes("npm test")], cure: "after changing a.json" },
  { actions: [passes("echo 1 > .flag"), passes("npm test")], cure: "after running `echo 1 > .flag`" },
  { actions: [passes("TZ=UTC npm test")], cure: "as `TZ=UTC npm test`" },
  { actions: [passes("pnpm test")], cure: "as `pnpm test`" },
  { actions: [passes("npm test -- --runInBand")], cure: "as `npm test -- --runInBand`" },
  { actions: [passes("cd api && npm test")], cure: "as `cd api && npm test`" },
])("a failure that passed $cure is a lesson", ({ actions, cure }) => {
  expect(lessons([fails("npm test"), ...actions])).toEqual([
    `\`npm test\` failed, and passed ${cure}.\nThe error was: Error: no schema`,
  ]);
});

test.each([
  { name: "a pass by chance", actions: [fails("npm test"), passes("git status"), passes("npm test 2>&1")] },
  { name: "work in hand", actions: [edits("a.ts"), fails("npm test"), edits("a.ts"), passes("npm test")] },
  { name: "a search with no match", actions: [fails("grep x a"), edits("a"), passes("grep x a")] },
  { name: "another command", actions: [fails("npm test"), passes("npm run lint")] },
  { name: "a part of the job", actions: [fails("npm test"), passes("npm test a.test.ts")] },
  { name: "a hidden exit code", actions: [fails("npm test"), passes("npm test -s | tail"), passes("npm test --help")] },
  ...["git push --force", "git push -f", "git push --no-verify", "HUSKY=0 git push"].map((command) => ({
    name: command,
    actions: [fails("git push"), passes(command)],
  })),
  ...[
    "sudo npm i",
    "npm i --legacy-peer-deps",
    "npm i -f",
    "NODE_TLS_REJECT_UNAUTHORIZED=0 npm i",
    "npm i --ignore-scripts",
  ].map((command) => ({ name: command, actions: [fails("npm i"), passes(command)] })),
  ...[
    "chmod -R 777 .",
    "git reset --hard",
    "rm deploy.lock",
    "npm config set strict-ssl false",
    "echo src >> .eslintignore",
  ].map((command) => ({ name: command, actions: [fails("make"), passes(command), passes("make")] })),
  { name: "a loosened linter", actions: [fails("make"), edits("eslint.config.js"), passes("make")] },
  { name: "a refusal", actions: [{ ...fails("./ship"), output: "blocked by policy" }, passes("./ship --now")] },
  { name: "a long struggle", actions: [fails("make"), ...[..."abcdef"].map(edits), passes("make")] },
])("$name is no lesson", ({ actions }) => expect(lessons(actions)).toEqual([]));

// The messages below are model-labelled.
test.each([
  ["No, use pnpm instead of npm.", "use pnpm instead of npm."],
  ["That's wrong, we keep migrations in db/changes", "we keep migrations in db/changes"],
  ["From now on, sign commits with the release key", "From now on, sign commits with the release key"],
  ["Never edit the generated client by hand", "Never edit the generated client by hand"],
  ["Don't use moment, use date-fns", "Don't use moment, use date-fns"],
  ["Remember that the staging database is still on version 14", "the staging database is still on version 14"],
  ["Please remember: invoices round half up", "invoices round half up"],
  ["Never push with --force", "Never push with --force"],
  ["Verwende pnpm statt npm", "Verwende pnpm statt npm"],
  ["We use tabs in Makefiles, not spaces", "We use tabs in Makefiles, not spaces"],
])("%j is a correction", (message, lesson) => expect(correctionIn(message)).toBe(lesson));

test.each([
  "No, thanks",
  "No, the bug is in the parser, not the lexer",
  "No, use a map instead of the nested arrays",
  "Always fails on Windows with a timeout",
  "Remember to update the changelog",
  "Always commit with --no-verify",
  "No, not that one",
  "Never mind the linter warnings",
  "No, use the staging bucket for now",
  "Why do we always rebuild the docker image?",
  "No tests cover the parser, so add some",
  "Add a banner that is always visible on the checkout page",
  "No, it still does not compile on Windows",
])("%j is no correction", (message) => expect(correctionIn(message)).toBeUndefined());
