import { setTimeout as sleep } from "node:timers/promises";
import {
  describeProblem,
  explainIssues,
  GimbalError,
  isLocked,
  messageOf,
  type Problem,
  readJsoncFile,
  type Store,
} from "@opencode-gimbal/core";
import { replaceFile } from "@opencode-gimbal/files";
import * as z from "zod";
import { nameSetting, providerSetting, rulesSetting } from "../schema";
import { accountsPath } from "./accounts-path";

const LOCK_LIMIT_MS = 30_000;
/** What `readJsoncFile` accepts. */
const MOST_BYTES = 1024 * 1024;

// Loose, so that an older release keeps what a newer one wrote.
const savedAccount = z.looseObject({
  provider: providerSetting,
  name: nameSetting,
  rules: rulesSetting.default({}),
  /** One of these two holds the secret. */
  token: z.string().optional(),
  item: z.uuid().optional(),
  digest: z.string(),
  masked: z.string(),
  github: z.looseObject({ domain: z.string(), userId: z.number().optional() }).optional(),
});

const accountsFile = z.looseObject({
  version: z.literal(1, "It should be 1. If a newer Gimbal wrote this file, update Gimbal."),
  accounts: z.array(savedAccount),
  /** `provider/name` of those that "gimbal accounts disable" switched off, wherever they are defined. */
  disabled: z.array(z.string()).default([]),
  /** Digests of what was imported, so that importing again brings no removed account back. */
  imported: z.array(z.string()).default([]),
});

export type SavedAccount = z.infer<typeof savedAccount>;
export type AccountsFile = z.infer<typeof accountsFile>;

/** Throws when the file is damaged: reading it as empty would let OpenCode's own key serve every folder. */
export function readAccounts(env: NodeJS.ProcessEnv): AccountsFile {
  const file = accountsPath(env);
  const document = readJsoncFile(file) ?? { value: { version: 1, accounts: [] } };
  if ("problem" in document) throw damaged(document.problem);
  const { data, error } = accountsFile.safeParse(document.value);
  if (data) return data;
  const [{ path = [], cause = "is not valid.", fix = "" } = {}] = explainIssues(accountsFile, error.issues);
  throw damaged({ file, key: path.join("."), cause, fix });
}

/**
 * Reads, changes and replaces the file under the store's write lock, which the system frees when a process dies.
 * `change` may run more than once, each time on a fresh copy.
 */
export async function changeAccounts<Result>(
  { env, store }: { env: NodeJS.ProcessEnv; store: Store },
  change: (file: AccountsFile) => Result,
): Promise<Result> {
  if (store.fault?.kind === "memory") {
    throw new GimbalError({ code: "no-store", message: "No account was changed.", fix: store.fault.message });
  }
  const deadline = Date.now() + LOCK_LIMIT_MS;
  for (;;) {
    try {
      return store.transaction(() => {
        const file = readAccounts(env);
        const result = change(file);
        replace(accountsPath(env), `${JSON.stringify(file, null, 2)}\n`);
        return result;
      });
    } catch (error) {
      if (!isLocked(messageOf(error)) || Date.now() > deadline) throw error;
      await sleep(10 + Math.random() * 40);
    }
  }
}

/** The draft has one name, so the next save clears what a killed one left, secrets and all. */
function replace(path: string, text: string): void {
  if (Buffer.byteLength(text) > MOST_BYTES) {
    throw new GimbalError({ code: "too-large", message: `${path} would pass 1 MB.`, fix: "Remove some accounts." });
  }
  replaceFile(path, text, { mode: 0o600, draft: `${path}.draft` });
}

function damaged(problem: Problem): GimbalError {
  const fix = "Or move the file away and add the accounts again.";
  return new GimbalError({ code: "damaged-accounts", message: describeProblem(problem), fix });
}
