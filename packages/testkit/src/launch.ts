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
import type { Machine } from "./memory/process";
import { pluginPath } from "./plugin-path";
import { type Server, startServer } from "./serve";
import { reserveService } from "./service";
import { openTui, type Tui, type TuiOptions } from "./tui";

export type OpenCodeOptions = MockProviderOptions &
  Omit<SandboxOptions, "binary" | "line" | "service" | "provider"> & {
    /** In memory only: plugins made in the test, with `createPlugin`. */
    inlinePlugins?: readonly object[];
  };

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
  /** `dispose` ends it, unless the caller has killed it already. */
  serve(): Promise<Server>;
  /** Resolves once the prompt box shows. */
  tui(options?: TuiOptions): Promise<Tui>;
}

/** A sandbox with its own mock provider. The caller disposes of it; in a test, `openCode` does. */
export async function launchOpenCode(host: HostName, options: OpenCodeOptions = {}): Promise<OpenCode> {
  const memory = host === "memory" ? await import("./memory/terminal") : undefined;
  const binary = memory ? "" : binaryOf(host);
  const service = host === "v2-service";
  const pathOf = (spec: string) => pluginPath(spec, { built: !memory });
  const plugins = options.plugins?.map((entry) =>
    typeof entry === "string" ? pathOf(entry) : ([pathOf(entry[0]), entry[1]] as const),
  );
  const provider = await startMockProvider(options);
  const sandbox = createSandbox({
    ...options,
    plugins,
    binary,
    line: host.startsWith("v2") ? "v2" : "v1",
    service,
    provider,
  });
  if (service) await reserveService(sandbox);
  const closers: (() => Promise<void>)[] = [];
  const machine: Machine = { sandbox, sessions: new Map(), plugins: options.inlinePlugins ?? [] };
  const start: Sandbox["start"] = memory
    ? (prompt, given) => memory.startInMemory(machine, prompt, given)
    : sandbox.start;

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
    start,
    run: (prompt, given) => start(prompt, given).result,
    store,
    ledger: () => rows(readLedger),
    decisions: () => rows(readDecisions),
    cooldowns: () => rows((opened) => activeCooldowns(opened, -1)),
    async serve() {
      const server = memory?.serveInMemory(machine) ?? (await startServer(binary, sandbox));
      closers.push(() => server.kill());
      return server;
    },
    async tui(tuiOptions = {}) {
      const command = host === "v2" ? [binary, "--standalone"] : [binary];
      const tui = await (memory?.openMemoryTui(machine, tuiOptions) ?? openTui(sandbox, command, tuiOptions));
      closers.push(() => tui.close());
      if (!memory) await tui.waitFor(/ctrl\+p/);
      return tui;
    },
    async dispose() {
      // Newest first, because each in-memory OpenCode puts back the environment that it found.
      for (const close of closers.toReversed()) await close();
      if (service) await sandbox.exec(binary, ["service", "stop"], { timeoutMs: 60_000 });
      await provider.close();
      await sandbox.dispose();
      if (provider.scriptErrors.length > 0) throw provider.scriptErrors[0];
    },
  };
}
