import { expect, test } from "vitest";
import { readOutcomes, replayClimb, SHARED_OUTCOMES } from "../../bench/replay-climb";
import { planClimb, REMEMBERED_JOBS } from "./plan-climb";

const PRICES = { tiny: 0.1, small: 1, near: 2.5, mid: 3, big: 15, free: 0, unpriced: undefined };
const rungOf = (model) => ({ model, price: PRICES[model] });
const jobs = (count, ...attempts) =>
  Array(count).fill(attempts.map(([model, passed]) => ({ model, passed, usd: PRICES[model] })));
const failures = (count) => jobs(count, ["small", false], ["mid", true]);

test.each([
  ["with no record, each far cheaper rung is tried", "tiny small mid big", [], "tiny small mid big"],
  ["one that is only a little cheaper is not", "near mid big", [], "mid big"],
  ["one failure is no reason to skip a rung", "small mid", failures(1), "small mid"],
  ["many are", "small mid", failures(8), "mid"],
  ["unless it also passes", "small mid", [...failures(8), ...jobs(8, ["small", true])], "small mid"],
  ["and they are forgotten", "small mid", [...failures(8), ...jobs(REMEMBERED_JOBS, ["mid", true])], "small mid"],
  ["the baseline is never skipped", "mid big", jobs(50, ["mid", false], ["big", true]), "mid big"],
  ["a free or unpriced rung is tried", "free unpriced mid", jobs(50, ["free", false]), "free unpriced mid"],
  ["a pass below the baseline saves the baseline's bill", "tiny small near", [], "tiny small near"],
])("%s", (_name, ladder, record, want) => {
  const planned = planClimb(ladder.split(" ").map(rungOf), rungOf("mid"), record);
  expect(planned.map(({ model }) => model).join(" ")).toBe(want);
});

test("replayed over real outcomes, cheap rungs save most of the bill, and a dear one adds none", ({ skip }) => {
  const tasks = readOutcomes(SHARED_OUTCOMES);
  skip(!tasks, "../shared/data/outcomes is absent");
  const baseline = "claude-opus-4.5";
  const play = (...ladder) => replayClimb(tasks, { ladder, baseline, orders: 3 });
  const cheap = ["deepseek-v3.2", "gpt-5-mini", "glm-4.6"];
  const [alone, climbed, below] = [play(baseline), play(...cheap, baseline), play(...cheap)];
  expect([climbed.solved > alone.solved, climbed.cost <= 0.6]).toEqual([true, true]);
  expect([below.solved >= alone.solved - 0.02, below.cost <= 0.23]).toEqual([true, true]);
  for (const model of Object.keys(tasks[0].models).filter((each) => each !== baseline))
    expect(play(model, baseline).cost, model).toBeLessThanOrEqual(1.05);
});
