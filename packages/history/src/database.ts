import type { SqlValue } from "@opencode-gimbal/core";

/** OpenCode's database. OpenCode 2 copies OpenCode 1's rows under the same ids, and keeps the old tables. */
export interface Database {
  all<Row>(sql: string, ...parameters: SqlValue[]): Row[];
  /** Whether the table exists, with this column. */
  has(table: string, column: string): boolean;
}
