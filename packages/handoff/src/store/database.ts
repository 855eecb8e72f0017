import { join } from "node:path";
import { openStore, type Store } from "@opencode-gimbal/core";
import { dataFolder } from "@opencode-gimbal/files";

/** The table `desks` holds the instances, and a column `desk` names one. */
const MIGRATIONS = [
  `CREATE TABLE desks (
     id TEXT NOT NULL, bot TEXT NOT NULL, account TEXT NOT NULL, stamp TEXT NOT NULL, machine TEXT NOT NULL,
     pid INTEGER NOT NULL, directory TEXT, attended INTEGER NOT NULL, started_ms INTEGER NOT NULL,
     seen_ms INTEGER NOT NULL, PRIMARY KEY (id, bot));
   CREATE TABLE conversations (
     id TEXT PRIMARY KEY, desk TEXT NOT NULL, directory TEXT NOT NULL, label TEXT NOT NULL, busy INTEGER NOT NULL,
     handed_off INTEGER, detail TEXT, chosen_ms INTEGER NOT NULL DEFAULT 0, active_ms INTEGER NOT NULL);
   CREATE TABLE inbox (
     seq INTEGER PRIMARY KEY AUTOINCREMENT, bot TEXT NOT NULL, id TEXT NOT NULL, incoming TEXT,
     at_ms INTEGER NOT NULL, state TEXT NOT NULL DEFAULT 'new', desk TEXT, taken_ms INTEGER, conversation TEXT,
     sent_ms INTEGER, UNIQUE (bot, id));
   CREATE INDEX inbox_open ON inbox (bot, seq) WHERE state != 'done';
   CREATE TABLE outbox (
     seq INTEGER PRIMARY KEY AUTOINCREMENT, bot TEXT NOT NULL, key TEXT NOT NULL, conversation TEXT, request TEXT,
     text TEXT NOT NULL, buttons TEXT, at_ms INTEGER NOT NULL, due INTEGER NOT NULL DEFAULT 1,
     message_id TEXT, sent_ms INTEGER);
   CREATE INDEX outbox_due ON outbox (bot, seq) WHERE due > 0;
   CREATE INDEX outbox_request ON outbox (request) WHERE request IS NOT NULL;
   CREATE TABLE requests (
     code TEXT PRIMARY KEY, desk TEXT NOT NULL, conversation TEXT, first INTEGER NOT NULL, count INTEGER NOT NULL,
     takes TEXT NOT NULL, until_ms INTEGER NOT NULL, open INTEGER NOT NULL DEFAULT 1);
   CREATE INDEX requests_open ON requests (first) WHERE open;
   CREATE TABLE troubles (
     bot TEXT NOT NULL, part TEXT NOT NULL, message TEXT NOT NULL, at_ms INTEGER NOT NULL, PRIMARY KEY (bot, part));`,
  "ALTER TABLE outbox ADD COLUMN asks INTEGER NOT NULL DEFAULT 0;",
];

/** Longer than any of the services keeps a message to deliver again. */
export const RETENTION_MS = 2 * 86_400_000;

export function handoffFolder(env: NodeJS.ProcessEnv): string {
  return join(dataFolder(env), "handoff");
}

/**
 * What the processes of one machine share. It is a private file apart from Gimbal's store, because it holds messages
 * until they are delivered.
 */
export async function openChatStore(env: NodeJS.ProcessEnv): Promise<Store> {
  const store = await openStore(join(handoffFolder(env), "chat.db"));
  store.all("PRAGMA secure_delete = ON");
  store.migrate("handoff", MIGRATIONS);
  return store;
}

export function forgetOld(store: Store, nowMs: number): void {
  const ages = { desks: "seen_ms", inbox: "at_ms", outbox: "at_ms", requests: "until_ms", troubles: "at_ms" };
  store.transaction(() => {
    for (const [table, age] of Object.entries(ages))
      store.run(`DELETE FROM ${table} WHERE ${age} < ?`, nowMs - RETENTION_MS);
    store.run(
      "DELETE FROM conversations WHERE active_ms < ? AND desk NOT IN (SELECT id FROM desks)",
      nowMs - RETENTION_MS,
    );
  });
}
