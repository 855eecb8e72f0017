import { expect, test } from "vitest";
import { assignmentOf } from "./registry";

const feature = (name, version = "1.0.0") => ({ name, version, section: { key: name } });
const member = (hostVersion, features) => ({ id: "", options: {}, hostVersion, features });
const names = (assignment) => assignment?.features.map(({ name, version }) => `${name}@${version}`);

test("the newest copy runs the newest of every feature, once, and the others nothing", () => {
  const bundle = member("0.10.0", [feature("router"), feature("fallback")]);
  const alone = member("0.9.0", [feature("router", "1.1.0")]);
  for (const members of [
    [bundle, alone],
    [alone, bundle],
  ]) {
    expect(names(assignmentOf(bundle, members)).sort()).toEqual(["fallback@1.0.0", "router@1.1.0"]);
    expect(assignmentOf(alone, members)).toBeUndefined();
  }
});

test.each([
  ["1.0.0-beta.1", "1.0.0"],
  ["1.0.0-beta.2", "1.0.0-beta.10"],
  ["0.9.0", "1.0.0-beta.1"],
  ["2.0.0", "3.0.0.0"],
  ["3.1.0.0-beta.1", "3.1.0.0"],
])("%s is older than %s", (older, newer) => {
  const members = [member(newer, []), member(older, [])];
  expect(members.map((each) => assignmentOf(each, members) !== undefined)).toEqual([true, false]);
});

test("of two features with one version, the one that came with the newer host runs", () => {
  const members = [member("2.0.0", [feature("router")]), member("0.0.0", [feature("router")])];
  expect(assignmentOf(members[0], members).features[0]).toBe(members[0].features[0]);
});
