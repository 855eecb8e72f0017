import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { bestEffort, GimbalError, loadDriver, messageOf, type SqlValue } from "@opencode-gimbal/core";
import { getOrSet, openCodeDataFolder } from "@opencode-gimbal/files";
import type { Database } from "./database";
import { type PastSession, readSessions } from "./sessions";
import { type PastPrompt, type PastStep, readPrompts, readSteps } from "./steps";

export interface History {
  file: string;
  sessions: readonly PastSession[];
  steps(session: PastSession): PastStep[];
  prompts(session: PastSession): PastPrompt[];
}

interface Source {
  env: NodeJS.ProcessEnv;
  /** Absent: where OpenCode keeps it. */
  file?: string;
  /** How long to wait for a lock. */
  waitMs?: number;
}

/** Lends OpenCode's history to `use`, read-only and as of one moment. Its faults are `GimbalError`s. */
export async function withHistory<Result>(
  source: Source,
  use: (history: History) => Result | Promise<Result>,
): Promise<Result> {
  const { env, waitMs = 3000, file = resolve(openCodeDataFolder(env), env.OPENCODE_DB || "opencode.db") } = source;
  if (!existsSync(file) || !statSync(file).isFile()) {
    const fix = "If OpenCode keeps its database elsewhere, name the file with --database.";
    throw new GimbalError({ code: "no-history", message: `OpenCode has no history at ${file}.`, fix });
  }
  const driver = await loadDriver();
  const connection = explained(file, () => driver(file, { readOnly: true }));
  try {
    explained(file, () => connection.exec(`PRAGMA busy_timeout = ${waitMs}; BEGIN`));
    const database = explained(file, () => describe(connection));
    const isKnown =
      (database.has("session", "directory") && database.has("message", "data")) ||
      (database.has("session_v2", "directory") && database.has("session_message", "data"));
    if (!isKnown) throw unknownDatabase(file, "it has no tables of conversations that Gimbal knows");
    return await use({
      file,
      sessions: explained(file, () => readSessions(database)),
      steps: (session) => explained(file, () => readSteps(database, session)),
      prompts: (session) => explained(file, () => readPrompts(database, session)),
    });
  } finally {
    // libsql keeps a closed connection, and its lock, until its statements are collected.
    bestEffort(() => connection.exec("ROLLBACK"));
    connection.close();
  }
}

type Connection = ReturnType<Awaited<ReturnType<typeof loadDriver>>>;

function describe(connection: Connection): Database {
  const statements = new Map<string, ReturnType<Connection["prepare"]>>();
  const all = <Row>(sql: string, ...parameters: SqlValue[]) =>
    getOrSet(statements, sql, () => connection.prepare(sql)).all(...parameters) as Row[];
  const columns = all<{ name: string }>(
    `SELECT tables.name || '.' || columns.name AS name FROM sqlite_master tables, pragma_table_info(tables.name) columns
     WHERE tables.name IN ('session', 'session_v2', 'message', 'part', 'session_message')`,
  );
  const names = new Set(columns.map(({ name }) => name));
  return { all, has: (table, column) => names.has(`${table}.${column}`) };
}

function explained<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!/locked|busy/i.test(messageOf(error))) throw unknownDatabase(file, messageOf(error));
    const fix = "Close the program that holds it, and run this again.";
    throw new GimbalError({ code: "history-locked", message: `${file} is locked.`, fix });
  }
}

function unknownDatabase(file: string, cause: string): GimbalError {
  return new GimbalError({
    code: "history-unreadable",
    message: `${file} cannot be read as OpenCode's database: ${cause}.`,
    fix: "Name the right file with --database. If a newer OpenCode wrote it, update Gimbal.",
  });
}
