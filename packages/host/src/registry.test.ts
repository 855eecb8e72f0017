import { expect, test } from "vitest";
import { dutyOf } from "./registry";

const feature = (name, version = "1.0.0", failsClosed = false) => ({
  name,
  version,
  failsClosed,
  section: { key: name },
});
const member = (hostVersion, features, protocol = 1) => ({ id: "", options: {}, protocol, hostVersion, features });
const names = (duty) => duty?.features.map(({ name, version }) => `${name}@${version}`);

test("the newest copy runs the newest of every feature, once, and the others nothing", () => {
  const bundle = member("0.10.0", [feature("router"), feature("fallback")]);
  const alone = member("0.9.0", [feature("router", "1.1.0")]);
  for (const members of [
    [bundle, alone],
    [alone, bundle],
  ]) {
    expect(names(dutyOf(bundle, members)).sort()).toEqual(["fallback@1.0.0", "router@1.1.0"]);
    expect(dutyOf(alone, members)).toBeUndefined();
  }
});

test("a copy that cannot cooperate says so, and runs only its guards and caps", () => {
  const old = member("0.1.0", [feature("router"), feature("guard-env", "1.0.0", true), feature("fallback")]);
  const next = member("2.0.0", [feature("fallback", "2.0.0")], 2);
  const duty = dutyOf(old, [old, next]);

  expect(names(duty)).toEqual(["guard-env@1.0.0"]);
  expect(duty.warning).toContain("router is off, guard-env runs alone");
  expect(names(dutyOf(next, [old, next]))).toEqual(["fallback@2.0.0"]);
});
