import fc from "fast-check";
import { expect, test } from "vitest";
import { toneOf } from "../format";
import { sumTotals } from "../totals/totals";
import { budgetPanel } from "./budget-panel";
import { labelledInFull } from "./lines";

const nowMs = new Date(2026, 5, 11).getTime();
const spent = (usd, unpricedRequests = 0) => ({ ...sumTotals([]), requests: 2, usd, unpricedRequests });
const cap = (scope, used, limit) => ({
  name: `${scope}Usd`,
  scope,
  unit: "Usd",
  limit,
  share: used / limit,
  totals: spent(used),
});
const textOf = (line) => line.map(({ text }) => text).join("");
const draw = (fields) =>
  budgetPanel({ nowMs, today: spent(13), month: spent(100), caps: [], cooldowns: [], remotes: [], ...fields });

test("shows the split, each cap, the projection and what is going on", () => {
  const { lines, brief } = draw({
    caps: [cap("session", 0.1, 5), cap("day", 13, 20)],
    cooldowns: [{ label: "a/big", untilMs: nowMs + 240_000 }],
    session: {
      own: spent(0.01),
      below: spent(0.09),
      lastAnswer: { model: "b/big", account: "work" },
      liveAgents: ["explore", "explore"],
    },
  });
  expect(lines.map(textOf)).toEqual([
    "Conversation                   $0.10",
    "  of that, subagents           $0.09",
    "█░░░░░░░░░ 2%               of $5.00",
    "Today                         $13.00",
    "███████░░░ 65%             of $20.00",
    "Month                        $100.00",
    "  day 11 of 30     $300.00 projected",
    "Model                          b/big",
    "Account                         work",
    "2 running                    explore",
    "Cooldown               a/big · 4 min",
  ]);
  expect(textOf(brief)).toBe("day cap 65%");
});

test("an unknown cost reads unpriced, a partial one says so, and only a free one is $0", () => {
  const text = draw({ session: { own: spent(0, 2), below: spent(0), liveAgents: [] }, month: spent(1, 1) })
    .lines.map(textOf)
    .join("\n");
  expect(text).toMatch(/Conversation +\$0\.00\+\n +of that, subagents +\$0\.00\n/);
  expect(text).toMatch(/\+ partial +1 unpriced/);
});

test("a total is said again only above its cap, and one that OpenCode would not show says why", () => {
  const own = { ...spent(0.5), estimatedRequests: 2 };
  const session = { own, below: sumTotals([]), pricedBy: "the provider", liveAgents: [] };
  const { lines, brief } = draw({ session, today: own, month: own, caps: [cap("day", 0.5, 5)] });
  expect(lines.map((line) => textOf(line).replace(/ {2,}/g, " ").trim())).toEqual([
    "Conversation ~$0.50",
    "priced by the provider",
    "~ estimated 2 requests",
    "Today ~$0.50",
    "█░░░░░░░░░ 10% of $5.00",
  ]);
  expect(textOf(brief)).toBe("day cap 10%");
});

test("green is under 60%, and red over 80%", () => {
  expect([0.599, 0.6, 0.8, 0.801].map(toneOf)).toEqual(["good", "warning", "warning", "danger"]);
});

test("every line fits the sidebar, and the brief fits the footer", () => {
  const usd = fc.integer({ min: 1, max: 1e8 }).map((cents) => cents / 100);
  const property = fc.property(
    usd,
    usd,
    fc.string({ maxLength: 90, size: "max" }),
    fc.boolean(),
    (used, limit, name, home) => {
      const budgets = [{ name: "credits", spentUsd: used, limitUsd: limit, resetsAtMs: nowMs + 9e9 }];
      const { lines, brief } = draw({
        today: spent(used, 1),
        month: spent(used),
        caps: [cap("session", used, limit), cap("project", used, limit)],
        cooldowns: Array(6).fill({ label: name, untilMs: nowMs + 1 }),
        remotes: [{ provider: name, error: "no answer", figures: { budgets, atMs: 0 } }],
        session: home
          ? undefined
          : {
              own: spent(used),
              below: spent(used),
              isSubagent: true,
              lastAnswer: { model: name, account: name },
              liveAgents: [name],
            },
      });
      expect(Math.max(...lines.map((line) => textOf(line).length))).toBe(36);
      expect(textOf(brief).length).toBeLessThan(30);
    },
  );
  fc.assert(property, { seed: 1 });
});

test("a long cooldown is shown whole", () => {
  const lines = labelledInFull("Cooldown", "github-copilot/claude-sonnet-4.5 on account work · 4 min", "warning");
  expect(lines.map(([{ text }]) => text)).toEqual([
    "Cooldown",
    "  github-copilot/claude-sonnet-4.5",
    "  on account work · 4 min",
  ]);
});
