import fc from "fast-check";
import { expect, test } from "vitest";
import { countDeliveries } from "./deliveries";

const count = (command, result = { failed: false, exitCode: 0 }) =>
  Object.values(countDeliveries({ name: "bash", command }, result));

test.each([
  ["git add . && git commit -m 'x; git commit' && gh pr create --fill", [1, 1]],
  ['GIT_EDITOR=true git -C "my app" --no-pager commit', [1, 0]],
  ["git commit --amend; git commit --dry-run; gh pr create --help", [0, 0]],
  ["git log --grep commit; git commit-graph write; gh pr list", [0, 0]],
])("%s makes %j", (command, made) => expect(count(command)).toEqual(made));

test("a command that failed made nothing, and an MCP tool can open a pull request", () => {
  expect(count("git commit", { failed: false, exitCode: 1 })).toEqual([0, 0]);
  expect(countDeliveries({ name: "github_create_pull_request" }, { failed: false }).pullRequests).toBe(1);
});

test("a commit's message never changes the count", () => {
  const message = fc.array(fc.oneof(fc.string(), fc.constantFrom("; git commit", "\ngh pr create", " --amend ")));
  const property = fc.property(message, (parts) => {
    expect(count(`git commit -m ${JSON.stringify(parts.join(""))}`)).toEqual([1, 0]);
  });
  fc.assert(property, { seed: 7 });
});
