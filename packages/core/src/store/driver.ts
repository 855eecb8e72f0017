import { pathToFileURL } from "node:url";
import { bestEffort } from "./best-effort";
import type { SqlValue } from "./store";

export interface Statement {
  run(...parameters: SqlValue[]): { changes: number | bigint };
  all(...parameters: SqlValue[]): unknown[];
}

export interface Database {
  exec(sql: string): void;
  prepare(sql: string): Statement;
  close(): void;
}

export type Driver = (path: string, options?: { readOnly: boolean }) => Database;

type DatabaseClass = new (path: string, options?: object) => Database;

/** The runtime's own SQLite where it is complete. An older Node gets `libsql`, which the CLI carries. */
export async function loadDriver(): Promise<Driver> {
  const load = (specifier: string): Promise<Record<string, unknown>> => import(specifier);
  const Native = process.versions.bun
    ? (await load("bun:sqlite")).Database
    : (process.getBuiltinModule?.("node:sqlite") as Record<string, unknown> | undefined)?.DatabaseSync;
  if (Native && (process.versions.bun || isComplete(Native as DatabaseClass))) {
    const Class = Native as DatabaseClass;
    // Bun and Node spell the option differently.
    return (path, options) =>
      options?.readOnly ? new Class(path, { readonly: true, readOnly: true }) : new Class(path);
  }

  const Libsql = (await load("libsql")).default as new (path: string) => LibsqlDatabase;
  return (path, options) => {
    // libsql ignores its own option for this.
    const database = new Libsql(options?.readOnly ? `${pathToFileURL(path)}?mode=ro` : path);
    return {
      exec: (sql) => database.exec(sql),
      close: () => database.close(),
      // libsql takes a lone null for an object of named parameters, so they always go as one list.
      prepare(sql) {
        const statement = database.prepare(sql);
        return { run: (...values) => statement.run(values), all: (...values) => statement.all(values) };
      },
    };
  };
}

/** Early releases of `node:sqlite` lack FTS5, or take a numbered parameter for a named one. */
function isComplete(Native: DatabaseClass): boolean {
  const database = new Native(":memory:");
  const found = bestEffort(() => database.prepare("SELECT 1 WHERE sqlite_compileoption_used(?1)").all("ENABLE_FTS5"));
  database.close();
  return found?.length === 1;
}

interface LibsqlDatabase extends Omit<Database, "prepare"> {
  prepare(sql: string): { run(values: SqlValue[]): { changes: number }; all(values: SqlValue[]): unknown[] };
}
