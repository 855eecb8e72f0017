import { existsSync } from "node:fs";
import {
  activeCooldowns,
  type Cooldown,
  type Decision,
  type LedgerRow,
  openStore,
  readDecisions,
  readLedger,
  type Store,
  storePath,
} from "@opencode-gimbal/core";
import { type MockProvider, type MockProviderOptions, startMockProvider } from "@opencode-gimbal/mock-provider";
import { createSandbox, type Sandbox, type SandboxOptions } from "@opencode-gimbal/mock-provider/sandbox";
import { binaryOf, type HostName } from "./hosts";
import { pluginPath } from "./plugin-path";
import { reserveService } from "./service";
import { openTui, type Tui, type TuiOptions } from "./tui";

export type OpenCodeOptions = MockProviderOptions & Omit<SandboxOptions, "binary" | "line" | "service" | "provider">;

export interface OpenCode extends Sandbox {
  readonly host: HostName;
  readonly binary: string;
  readonly provider: MockProvider;
  ledger(): Promise<LedgerRow[]>;
  decisions(): Promise<Decision[]>;
  /** Ended ones too. */
  cooldowns(): Promise<Cooldown[]>;
  /** Opens the store, creating it if need be, to seed or query it. */
  store<Result>(use: (store: Store) => Result): Promise<Result>;
  /** Resolves once the prompt box shows. */
  tui(options?: TuiOptions): Promise<Tui>;
}

/** A sandbox with its own mock provider. The caller disposes of it; in a test, `openCode` does. */
export async function launchOpenCode(host: HostName, options: OpenCodeOptions = {}): Promise<OpenCode> {
  const binary = binaryOf(host);
  const service = host === "v2-service";
  const plugins = options.plugins?.map((entry) =>
    typeof entry === "string" ? pluginPath(entry) : ([pluginPath(entry[0]), entry[1]] as const),
  );
  const provider = await startMockProvider(options);
  const sandbox = createSandbox({ ...options, plugins, binary, line: host === "v1" ? "v1" : "v2", service, provider });
  if (service) await reserveService(sandbox);
  const tuis: Tui[] = [];

  async function store<Result>(use: (store: Store) => Result): Promise<Result> {
    const opened = await openStore(storePath(sandbox.env));
    try {
      return await use(opened);
    } finally {
      opened.close();
    }
  }
  const rows = async <Row>(read: (store: Store) => Row[]) => (existsSync(storePath(sandbox.env)) ? store(read) : []);

  return {
    ...sandbox,
    host,
    binary,
    provider,
    store,
    ledger: () => rows(readLedger),
    decisions: () => rows(readDecisions),
    cooldowns: () => rows((opened) => activeCooldowns(opened, -1)),
    async tui(tuiOptions = {}) {
      const tui = await openTui(sandbox, host === "v2" ? [binary, "--standalone"] : [binary], tuiOptions);
      tuis.push(tui);
      await tui.waitFor(/ctrl\+p/);
      return tui;
    },
    async dispose() {
      await Promise.all(tuis.map((tui) => tui.close()));
      if (service) await sandbox.exec(binary, ["service", "stop"], { timeoutMs: 60_000 });
      await provider.close();
      await sandbox.dispose();
      if (provider.scriptErrors.length > 0) throw provider.scriptErrors[0];
    },
  };
}
