/** Append only. */
export const CORE_MIGRATIONS = [
  `CREATE TABLE ledger (
     id TEXT NOT NULL UNIQUE,
     at_ms INTEGER NOT NULL,
     duration_ms INTEGER NOT NULL,
     project TEXT NOT NULL,
     root_id TEXT NOT NULL,
     parent_id TEXT,
     session_id TEXT NOT NULL,
     turn_id TEXT NOT NULL,
     agent TEXT NOT NULL,
     purpose TEXT NOT NULL,
     requested_model TEXT NOT NULL,
     model TEXT NOT NULL,
     account TEXT,
     input INTEGER NOT NULL,
     output INTEGER NOT NULL,
     reasoning INTEGER NOT NULL,
     cache_read INTEGER NOT NULL,
     cache_write INTEGER NOT NULL,
     cost_usd REAL,
     complete INTEGER NOT NULL
   );
   CREATE INDEX ledger_by_time ON ledger (at_ms);
   CREATE INDEX ledger_by_root ON ledger (root_id);

   CREATE TABLE cooldowns (
     key TEXT PRIMARY KEY,
     label TEXT NOT NULL,
     kind TEXT NOT NULL,
     since_ms INTEGER NOT NULL,
     until_ms INTEGER NOT NULL,
     strikes INTEGER NOT NULL
   );

   CREATE TABLE leases (name TEXT PRIMARY KEY, holder TEXT NOT NULL, until_ms INTEGER NOT NULL);

   CREATE TABLE decisions (
     id INTEGER PRIMARY KEY,
     at_ms INTEGER NOT NULL,
     project TEXT NOT NULL,
     root_id TEXT,
     session_id TEXT,
     turn_id TEXT,
     feature TEXT NOT NULL,
     kind TEXT NOT NULL,
     summary TEXT NOT NULL,
     notice TEXT,
     facts TEXT NOT NULL
   );
   CREATE INDEX decisions_by_root ON decisions (root_id);`,

  "ALTER TABLE ledger ADD COLUMN cost_source TEXT",

  `CREATE TABLE in_flight (
     id TEXT PRIMARY KEY, machine TEXT NOT NULL, pid INTEGER NOT NULL, at_ms INTEGER NOT NULL, row TEXT NOT NULL
   ) WITHOUT ROWID`,

  `CREATE TABLE runs (
     id TEXT NOT NULL UNIQUE, kind TEXT NOT NULL, project TEXT NOT NULL, root_id TEXT, job_id TEXT,
     started_ms INTEGER NOT NULL, ended_ms INTEGER, outcome TEXT, passed INTEGER,
     machine TEXT NOT NULL, pid INTEGER NOT NULL
   );
   CREATE INDEX runs_by_job ON runs (job_id) WHERE job_id IS NOT NULL;
   CREATE INDEX runs_by_root ON runs (root_id);`,

  "ALTER TABLE ledger ADD COLUMN branch TEXT; ALTER TABLE ledger ADD COLUMN list_usd REAL",

  "CREATE TABLE good_settings (section TEXT, project TEXT, settings TEXT NOT NULL, PRIMARY KEY (section, project))",
];
