import { existsSync } from "node:fs";
import { type Decision, type LedgerRow, openStore, readDecisions, readLedger, storePath } from "@opencode-gimbal/core";
import { failure, type Script, startMockProvider } from "@opencode-gimbal/mock-provider";
import { call, createSandbox } from "@opencode-gimbal/mock-provider/sandbox";
import type { OpenCode } from "../opencode/find-opencode";

export const TASK = "Add a greeting script with a name option, and its test";
const TIME_LIMIT_MS = 120_000;

const SETTINGS = {
  router: { tiers: { fast: "north/small", medium: "north/mid", heavy: "north/big" } },
  fallback: { chains: { "north/*": ["south/mid"] } },
};

/** North writes the script and then hits its rate limit. South runs it, and reports what it printed. */
const script: Script = ({ provider, step, toolResults }) => {
  if (step === 0) {
    return { tools: [call.write("greet.sh", 'echo "Hello, $1!"\n')], usage: { input: 8200, output: 140 } };
  }
  if (provider === "north") return failure(429, { headers: { "retry-after": "600" } });
  if (step === 1) return { tools: [call.shell("sh greet.sh Gimbal")], usage: { input: 8400, output: 60 } };
  const text = `I added greet.sh. It prints: ${toolResults.at(-1)?.text.trim()}`;
  return { text, usage: { input: 90, cacheRead: 8400, output: 30 } };
};

export interface Rehearsal {
  /** OpenCode exited well, and the backup wrote the last step. */
  finished: boolean;
  answer: string;
  /** What OpenCode printed on standard error. */
  complaint: string;
  decisions: Decision[];
  steps: LedgerRow[];
}

/** Runs one task in real OpenCode with the real bundle, in a throw-away home, against two providers on loopback. */
export async function rehearse({ binary, line }: OpenCode, bundleFolder: string): Promise<Rehearsal> {
  const provider = await startMockProvider({ script });
  const sandbox = createSandbox({
    binary,
    line,
    provider,
    providers: { north: { protocol: "anthropic" }, south: {} },
    plugins: [bundleFolder],
    config: { enabled_providers: ["north", "south", "gimbal"] },
    gimbal: SETTINGS,
  });
  try {
    const run = await sandbox.run(TASK, { model: "gimbal/auto", title: "Demo", timeoutMs: TIME_LIMIT_MS });
    const file = storePath(sandbox.env);
    const store = await openStore(existsSync(file) ? file : ":memory:");
    const [decisions, steps] = [readDecisions(store), readLedger(store)];
    store.close();
    const finished = run.exitCode === 0 && steps.at(-1)?.model === "south/mid";
    return { finished, answer: run.stdout.trim(), complaint: run.stderr.trim(), decisions, steps };
  } finally {
    await sandbox.dispose();
    await provider.close();
  }
}
