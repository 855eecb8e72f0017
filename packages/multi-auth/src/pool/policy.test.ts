import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tempHome } from "../../test/fixtures";
import { obstacleOf } from "./account-cooldowns";
import { allowsModel, inOrderOfUse } from "./choose-account";
import { servingDirectory, servingFolder } from "./folders";

const account = (name, rest = {}) => ({ provider: "a", name, priority: 100, ...rest }) as never;
const resting = { kind: "rate_limit", untilMs: 1 } as const;

test.each([
  { name: "priority beats use", want: "low", low: { priority: 1 } },
  { name: "a tie goes to the least used", want: "high" },
  { name: "the conversation's account beats priority", want: "high", low: { priority: 1 }, current: "high" },
  { name: "an account in cooldown is passed over", want: "high", current: "low", obstacle: resting },
  { name: "without switching, a tie goes to the first", want: "low", switches: false },
  { name: "without switching, a cooldown is waited out", want: undefined, switches: false, obstacle: resting },
  {
    name: "without switching, the model still chooses",
    want: "high",
    switches: false,
    obstacle: { kind: "model_rule" },
  },
])("$name", ({ want, low, current, obstacle, switches = true }) => {
  const candidates = [{ account: account("low", low), obstacle: obstacle as never }, { account: account("high") }];
  const line = inOrderOfUse(candidates, {
    current,
    switchesOnFailure: switches,
    requestsOf: ({ name }) => Number(name === "low"),
  });
  expect(line.find((each) => !each.obstacle)?.account.name).toBe(want);
});

test.each([
  ["rate_limit", 120_000, 120_000],
  ["rate_limit", null, 90_000],
  ["rate_limit", 0, 1000],
  ["quota", 20_000, 90_000],
  ["quota", 3_600_000, 3_600_000],
] as const)("%s with a stated wait of %s cools down for %i ms", (kind, retryAfterMs, restMs) => {
  expect(obstacleOf({ kind, retryAfterMs }, 5)).toMatchObject({ kind, untilMs: 5 + restMs });
});

test.each(["bad_request", "server", "overloaded", "context_overflow", "content_policy"] as const)(
  "%s is no account's fault",
  (kind) => expect(obstacleOf({ kind, retryAfterMs: 5 }, 0)).toBeUndefined(),
);

test("a model pattern matches as the regular expression of its stars does, and a block beats an allowance", () => {
  const text = (...letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 6 });
  const property = fc.property(text("x", "Y", "*"), text("x", "y"), (pattern, model) => {
    const matches = new RegExp(`^${pattern.replaceAll("*", ".*")}$`, "i").test(model);
    expect(allowsModel(account("n", { allowModels: [`a/${pattern}`] }), model)).toBe(matches);
    expect(allowsModel(account("n", { allowModels: ["*"], blockModels: [`a/${pattern}`] }), model)).toBe(!matches);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each([
  ["/h/work", "work spare"],
  ["/h/work/app/src", "work spare"],
  ["/h/workshop", "own spare"],
  ["/h/clients (old)/acme-1/x", "work spare"],
  ["/h/clients (old)/other", "own spare"],
  ["/srv/closed/x", "disabled spare"],
])("%s is served by %s", (folder, want) => {
  const pool = [
    account("work", { folders: ["~/work/", "~/clients (old)/acme-*"] }),
    account("disabled", { folders: ["/srv/closed"], enabled: false }),
    account("own"),
    account("spare", { folders: ["*"] }),
  ];
  expect(servingFolder(pool, [folder], { HOME: "/h" }).map(({ name }) => name)).toEqual(want.split(" "));
});

test("a link to a work folder, and a worktree of it, are work folders", async () => {
  const { home, write } = await tempHome({ "work/app/.git/HEAD": "" });
  write("trees/fix/.git", `gitdir: ${home}/work/app/.git/worktrees/fix\n`);
  write("work/app/.git/worktrees/fix/gitdir", `${home}/trees/fix/.git\n`);
  symlinkSync(`${home}/work`, `${home}/link`);
  for (const [rule, folder] of [
    ["work", "link/app"],
    ["link", "work/app"],
    ["link/*", "work/app"],
    ["work", "trees/fix"],
  ]) {
    const pool = [account("work", { folders: [`~/${rule}`] }), account("own")];
    expect(servingDirectory(pool, `${home}/${folder}`, { HOME: home }).accounts).toEqual([pool[0]]);
  }
});
