import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "./connect";
import { loadDriver } from "./driver";
import { readLedger } from "./ledger";
import { CORE_MIGRATIONS } from "./migrations";
import { openStore } from "./open-store";

/** As the first release writes a row. */
const INSERT = `INSERT INTO ledger (id, at_ms, duration_ms, project, root_id, session_id, turn_id, agent, purpose,
  requested_model, model, input, output, reasoning, cache_read, cache_write, cost_usd, complete)
  VALUES (?, 1, 1, 'p', 'r', 's', 't', 'build', 'turn', 'a/mid', 'a/mid', 1, 1, 0, 0, 0, 0.5, 1)`;

test("the first release's store opens whole", async () => {
  const folder = mkdtempSync(join(tmpdir(), "gimbal-upgrade-"));
  const path = join(folder, "gimbal.db");
  const older = connect((await loadDriver())(path));
  older.migrate("core", CORE_MIGRATIONS.slice(0, 1));
  older.run(INSERT, "before");

  const newer = await openStore(path);
  onTestFinished(() => {
    for (const store of [older, newer]) store.close();
    rmSync(folder, { recursive: true });
  });
  expect(readLedger(newer).map(({ id, costUsd, costSource }) => [id, costUsd, costSource])).toEqual([
    ["before", 0.5, undefined],
  ]);
});
