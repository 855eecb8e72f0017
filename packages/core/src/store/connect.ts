import type { Database, Statement } from "./driver";
import type { SqlValue, Store } from "./store";

/** Wraps an open database as a `Store`. */
export function connect(database: Database): Store {
  const statements = new Map<string, Statement>();
  let inTransaction = false;

  const execute = <Result>(sql: string, use: (statement: Statement) => Result): Result => {
    const statement = statements.get(sql) ?? database.prepare(sql);
    statements.set(sql, statement);
    try {
      return use(statement);
    } catch (error) {
      // Not every driver resets a statement that failed.
      statements.delete(sql);
      throw error;
    }
  };

  const store: Store = {
    run: (sql, ...parameters) => Number(execute(sql, (statement) => statement.run(...parameters)).changes),
    all: <Row>(sql: string, ...parameters: SqlValue[]) =>
      execute(sql, (statement) => statement.all(...parameters)) as Row[],
    get: <Row>(sql: string, ...parameters: SqlValue[]) => store.all<Row>(sql, ...parameters)[0],

    transaction(work) {
      if (inTransaction) return work();
      database.exec("BEGIN IMMEDIATE");
      inTransaction = true;
      try {
        const result = work();
        database.exec("COMMIT");
        return result;
      } catch (error) {
        try {
          database.exec("ROLLBACK");
        } catch {
          // SQLite has rolled back by itself, as it does on a full disk.
        }
        throw error;
      } finally {
        inTransaction = false;
      }
    },

    migrate(owner, scripts) {
      const applied = () =>
        store.get<{ version: number }>("SELECT version FROM migrations WHERE owner = ?", owner)?.version ?? 0;
      if (applied() >= scripts.length) return;
      store.transaction(() => {
        const version = applied();
        for (const script of scripts.slice(version)) database.exec(script);
        store.run("INSERT OR REPLACE INTO migrations VALUES (?, ?)", owner, Math.max(version, scripts.length));
      });
    },

    close: () => database.close(),
  };
  database.exec("CREATE TABLE IF NOT EXISTS migrations (owner TEXT PRIMARY KEY, version INTEGER NOT NULL)");
  return store;
}
