import { expect, test } from "vitest";
import dashboard from "../examples/grafana-dashboard.json";
import { createMetrics } from "./metrics";

test("the dashboard asks only for metrics that exist, as Prometheus names them", () => {
  const names = [];
  const named =
    (suffix) =>
    (name, { unit }) =>
      names.push(`${name.replaceAll(".", "_")}${unit === "s" ? "_seconds" : ""}${suffix}`);
  createMetrics({ createCounter: named("_total"), createHistogram: named("_bucket") });

  const asked = dashboard.panels.flatMap(({ targets }) => targets[0].expr.match(/\w+(?=\[)/g));
  expect(asked.length).toBeGreaterThan(dashboard.panels.length);
  expect(asked.filter((name) => !names.includes(name))).toEqual([]);
});
