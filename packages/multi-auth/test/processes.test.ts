import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readAccounts } from "../src/credentials/accounts-file";
import { accountsPath } from "../src/credentials/accounts-path";
import { saveAccount } from "../src/credentials/save-account";
import { idOf } from "../src/pool/account";
import { tempHome } from "./fixtures";

const WORKER = fileURLToPath(new URL("save-accounts.ts", import.meta.url));

async function startWorker(env: NodeJS.ProcessEnv, args: string[]) {
  const command = ["--import", "tsx", "--conditions=gimbal-source", WORKER, ...args];
  const child = spawn(process.execPath, command, { env, cwd: dirname(WORKER), stdio: ["pipe", "pipe", "inherit"] });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const closed = once(child, "close");
  await Promise.race([once(child.stdout, "data"), closed]);
  return async () => {
    child.stdin.end();
    const [code, signal] = await closed;
    return { ending: signal ?? code, saved: output.trim().split("\n").slice(1) };
  };
}

test("A4 A6: eight processes add accounts at once, three more are killed mid-write, and none is lost", async () => {
  const vault = await tempHome();
  const plans = [
    ...Array.from({ length: 8 }, (_, index) => [`p${index}`, "10"]),
    ...["writeFileSync", "fsyncSync", "renameSync"].map((moment) => [moment, "4", moment]),
  ];
  const workers = await Promise.all(plans.map((args) => startWorker(vault.env, args)));
  const results = await Promise.all(workers.map((go) => go()));

  expect(results.map(({ ending }) => ending)).toEqual([...Array(8).fill(0), ...Array(3).fill("SIGKILL")]);
  const saved = results.flatMap((result) => result.saved);
  expect(saved).toHaveLength(8 * 10 + 3 * 3);
  expect(readAccounts(vault.env).accounts.map(idOf).sort()).toEqual(saved.sort());

  await saveAccount(vault, { provider: "a", name: "last", secret: "last" });
  const file = accountsPath(vault.env);
  expect(readdirSync(dirname(file)).filter((name) => name.startsWith("accounts"))).toEqual(["accounts.json"]);
  expect(statSync(file).mode & 0o777).toBe(0o600);
}, 180_000);
