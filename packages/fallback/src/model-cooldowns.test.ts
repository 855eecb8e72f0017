import { openStore } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { ModelCooldowns } from "./model-cooldowns";

const failure = { kind: "rate_limit", retryAfterMs: 5000, source: "reply", text: "" };
const incident = { failure, sentAtMs: 0, nowMs: 0 };

test("one holder probes when a cooldown ends, and another once that one lets go", async () => {
  const host = { store: await openStore(":memory:"), cooldownKey: (model) => model };
  const [one, other] = [new ModelCooldowns(host), new ModelCooldowns(host)];
  one.failed("a/big", incident);
  const cooldown = other.of("a/big");

  expect(one.claimProbe(cooldown, "one", 4999)).toBe(false);
  expect([one.claimProbe(cooldown, "one", 5000), other.claimProbe(cooldown, "other", 5001)]).toEqual([true, false]);
  one.releaseProbe(cooldown, "one");
  expect(other.claimProbe(cooldown, "other", 5002)).toBe(true);
});

test("a store that cannot be written leaves the process its own memory", async () => {
  const store = await openStore(":memory:");
  store.run("PRAGMA query_only = ON");
  const cooldowns = new ModelCooldowns({ store, cooldownKey: (model) => model });

  cooldowns.failed("a/big", incident);
  cooldowns.recovered("a/big");
  expect(cooldowns.of("a/big")).toBeUndefined();
  cooldowns.failed("a/big", incident);
  expect(cooldowns.of("a/big")).toMatchObject({ untilMs: 5000 });
});

test("a cooldown from one project's own time limit stays in that project", async () => {
  const shared = { store: await openStore(":memory:"), cooldownKey: (model) => model };
  new ModelCooldowns({ ...shared, project: "/strict" }).failed("a/big", incident, { isLocal: true });
  expect(new ModelCooldowns({ ...shared, project: "/strict" }).of("a/big")).toMatchObject({ untilMs: 5000 });
  expect(new ModelCooldowns({ ...shared, project: "/other" }).of("a/big")).toBeUndefined();
});
