import { openStore, recordEnd, recordStart } from "@opencode-gimbal/core";
import { expect, test } from "vitest";
import { findLatest, findNamed } from "./find-entry";

const store = await openStore(":memory:");
store.run("CREATE TABLE budget_titles (session_id TEXT PRIMARY KEY, title TEXT) WITHOUT ROWID");
const runs = [
  { id: "msg_a1", rootId: "ses_z", title: "Fix the dates", outcome: "loop" },
  { id: "msg_a2", rootId: "ses_y", title: "Fix the dates", outcome: "done" },
  { id: "job_77", kind: "job", outcome: "cap" },
  { id: "msg_b1", rootId: "ses_x", jobId: "job_77", title: "Fix 100% of the names", outcome: "cap" },
];
for (const [index, { title, outcome, ...run }] of runs.entries()) {
  recordStart(store, { kind: "turn", project: "/p", rootId: null, jobId: null, startedAtMs: index, ...run });
  recordEnd(store, run.id, { outcome, atMs: index });
  if (title) store.run("INSERT INTO budget_titles VALUES (?, ?)", run.rootId, title);
}

test.each([
  ["msg_a1", "msg_a1", "loop"],
  ["job_7", "job_77", "cap"],
  ["ses_x", "job_77", "cap"],
  ["FIX THE DATES", "msg_a2", "done"],
  ["100%", "job_77", "cap"],
])("%s finds %s", (name, id, outcome) => {
  expect(findNamed(store, name)).toMatchObject({ id, outcome });
});

test.each([
  ["msg_a", "fits more than one"],
  ["fix", "fits more than one"],
  ["%_", "No conversation"],
])("%s is refused", (name, words) => {
  expect(() => findNamed(store, name)).toThrow(words);
});

test("the latest of a project is its whole job", () => {
  expect([findLatest(store, "/p")?.id, findLatest(store, "/other")]).toEqual(["job_77", undefined]);
});
