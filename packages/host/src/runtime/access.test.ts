import fc from "fast-check";
import { expect, test } from "vitest";
import { effectOf, limitsIn, strictest, withinBoth } from "./access";

const rule = (action, resource, effect) => ({ action, resource, effect });
const open = rule("*", "*", "allow");

test("an agent keeps what both it and its parent may do", () => {
  const reviewer = [rule("*", "*", "deny"), rule("bash", "git *", "allow"), rule("read", "*", "allow")];
  const lead = [open, rule("bash", "git push *", "deny"), rule("read", "*.env", "ask")];
  const both = withinBoth(reviewer, lead);
  const tries = [
    ["bash", "git log"],
    ["bash", "git push"],
    ["bash", "ls"],
    ["read", "a.ts"],
    ["read", "a.env"],
  ];
  expect(tries.map(([action, name]) => effectOf(both, action, [name]))).toEqual([
    "allow",
    "deny",
    "deny",
    "allow",
    "ask",
  ]);
});

test("whatever the rules, it never gets more than either allows", () => {
  const patterns = fc.constantFrom(
    "*",
    "git *",
    "git push *",
    "* --force",
    "*.env",
    "src/*",
    "*a*",
    "src/a.env",
    "git",
  );
  const rules = fc
    .array(fc.tuple(fc.constantFrom("*", "bash", "read", "b*"), patterns, fc.constantFrom("allow", "ask", "deny")))
    .map((list) => [open, ...list.map((parts) => rule(...parts))]);
  fc.assert(
    fc.property(rules, rules, (own, bound) => {
      const both = [...own, ...limitsIn(withinBoth(own, bound))];
      for (const action of ["bash", "read", "edit"]) {
        for (const name of [
          "git",
          "git push --force",
          "git add a.env",
          "src/a.env",
          "src/b.env",
          "src/b",
          "ls --force",
        ]) {
          const [got, ...limits] = [both, own, bound].map((each) => effectOf(each, action, [name]));
          expect(strictest([got, ...limits])).toBe(got);
        }
      }
    }),
    { seed: 29, numRuns: 300 },
  );
});

test("a limit that the user sets later still binds a child", () => {
  const given = limitsIn([open, rule("bash", "*", "allow"), rule("bash", "rm *", "deny")]);
  expect(effectOf([open, rule("bash", "git push *", "deny"), ...given], "bash", ["git push"])).toBe("deny");
});
