import type { Dialog, Store } from "@opencode-gimbal/core";
import { counted, table } from "@opencode-gimbal/files";
import { formatCost } from "../format";
import { rollUp } from "../totals/roll-up";
import { parseRange } from "./parse-range";
import { caveats, foldRows, readUsage, shortLabelOf } from "./report";

/** What fits a dialog on a screen of 24 rows. */
const MOST_ROWS = 8;
const LABEL_WIDTH = 34;

const REPORTS = [
  { title: "Today, by model", since: "today", by: "model" },
  { title: "The last 7 days", since: "7d", by: "day" },
  { title: "This month, by model", since: "month", by: "model" },
  { title: "This month, by conversation", since: "month", by: "conversation" },
  { title: "This month, by project", since: "month", by: "project" },
] as const;

export function usageMenu(store: Store): Dialog {
  const items = REPORTS.map(({ title, since, by }) => ({
    title,
    async pick() {
      await rollUp(store);
      const usage = readUsage(store, parseRange({ since, until: "today" }, Date.now()));
      const rows = [...foldRows(usage.rows(by), MOST_ROWS), { ...usage.total, key: "Total" }];
      const cells = rows.map((row) => [
        shortLabelOf(row, by, LABEL_WIDTH),
        counted(row.requests, "request"),
        formatCost(row),
      ]);
      return { title, text: [...table(cells, (column) => column > 0), ...caveats(usage.total)].join("\n") };
    },
  }));
  return { title: "Usage", items };
}
