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

export type Driver = (path: string) => Database;

type DatabaseClass = new (path: string) => Database;

/** The runtime's own SQLite where it has one. Only Node 20 needs `libsql`, which the CLI carries. */
export async function loadDriver(): Promise<Driver> {
  const load = (specifier: string): Promise<Record<string, unknown>> => import(specifier);
  const Native = process.versions.bun
    ? (await load("bun:sqlite")).Database
    : (process.getBuiltinModule?.("node:sqlite") as Record<string, unknown> | undefined)?.DatabaseSync;
  if (Native) return (path) => new (Native as DatabaseClass)(path);

  const Libsql = (await load("libsql")).default as new (path: string) => LibsqlDatabase;
  return (path) => {
    const database = new Libsql(path);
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

interface LibsqlDatabase extends Omit<Database, "prepare"> {
  prepare(sql: string): { run(values: SqlValue[]): { changes: number }; all(values: SqlValue[]): unknown[] };
}
