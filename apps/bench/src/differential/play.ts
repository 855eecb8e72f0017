import type { ModelInfo } from "@opencode-gimbal/core";
import {
  type HostName,
  launchOpenCode,
  type MockRequest,
  type Script,
  strictly,
  type Turn,
} from "@opencode-gimbal/testkit";
import { propose, proposeChains } from "../../../cli/src/init/proposal";
import { Actor, fileOf, PROMPTS, SECOND_KEY } from "./actor";
import { modelsOf } from "./bill";
import type { Scenario } from "./scenario";

/** Gemini 3 is the strictest about another model's tool calls. */
const BACKUP_MODEL = "gemini-3-pro";

/** Each contender's chains for a provider. Bare OpenCode has no plugin. */
const CHAINS = {
  bare: undefined,
  "no settings": () => ({}),
  "init's settings": (main: string) => {
    const models = modelsOf(main);
    const { "gimbal/auto": _unrouted, ...chains } = proposeChains(
      propose(models[1] as ModelInfo, models, undefined),
      models,
    );
    return chains;
  },
  // They lead to a model of five times the price.
  "an earlier init's chains": (main: string) => ({
    [`${main}/small`]: [`${main}/mid`],
    [`${main}/big`]: [`${main}/mid`],
    [`${main}/mid`]: [`${main}/big`],
    [`${main}/*`]: [`${main}/mid`],
  }),
  "a healthy backup": (main: string, backup: string) => ({ [`${main}/*`]: [`${backup}/${BACKUP_MODEL}`] }),
};

export type Contender = keyof typeof CHAINS;
export const CONTENDERS = Object.keys(CHAINS) as Contender[];

export interface Outcome {
  first: Turn;
  /** The turn after it, when the provider is well again. */
  next: Turn;
  /** Those of both turns. */
  requests: MockRequest[];
  backupSteps: number[];
  /** What the first turn cost, and how long it took. */
  usd: number;
  tookMs: number;
}

export interface Stage {
  host: HostName;
  /** The packages that stand for Gimbal. */
  plugins: string[];
  /** More of OpenCode's options for a scenario's main provider. */
  providerOptions?(scenario: Scenario): Record<string, unknown>;
  /** More of Gimbal's fallback settings. */
  fallback?: object;
  /** Wraps the turns, once OpenCode has started. A test can put `script` behind `fetch` here, and run a fake clock. */
  around?<Result>(turns: () => Promise<Result>, script: Script): Promise<Result>;
}

/** Plays all scenarios at once to one OpenCode. Each has providers of its own, so that they share no cooldown. */
export async function play(scenarios: readonly Scenario[], contender: Contender, stage: Stage): Promise<Outcome[]> {
  const { host, plugins, providerOptions, fallback, around = (turns) => turns() } = stage;
  const actors = scenarios.map((scenario) => new Actor(scenario));
  const script: Script = (request) => {
    const actor = actors[Number(request.provider.slice(1))];
    if (!actor) return "Ready";
    actor.requests.push(request);
    return strictly(() => actor.reply(request, { isBackup: request.provider.startsWith("b") }))(request);
  };
  const chainsOf = CHAINS[contender];
  const chains = Object.assign({}, ...scenarios.map((_, index) => chainsOf?.(`a${index}`, `b${index}`)));
  const providers = scenarios.flatMap((scenario, index) => [
    [`a${index}`, { protocol: scenario.protocol, options: providerOptions?.(scenario) }],
    [`b${index}`, { protocol: scenario.backupProtocol, models: { [BACKUP_MODEL]: {} } }],
  ]);
  const pools = scenarios.flatMap(({ isPooled }, index) => {
    const keys = [`key-a${index}`, SECOND_KEY].map((apiKey, priority) => ({
      name: `key${priority}`,
      apiKey,
      priority,
    }));
    return isPooled ? [[`a${index}`, keys]] : [];
  });
  const oc = await launchOpenCode(host, {
    script,
    plugins: chainsOf ? plugins : [],
    gimbal: chainsOf && {
      fallback: { chains, ...fallback },
      ...(pools.length > 0 && { multiAuth: { pools: Object.fromEntries(pools) } }),
    },
    providers: { start: {}, ...Object.fromEntries(providers) },
    files: Object.fromEntries([0, 1, 2, 3, 4, 5].map((step) => [fileOf(step), "Some text\n"])),
  });
  const server = await oc.serve();
  const converse = async ({ requests, backupSteps, bill }: Actor, index: number): Promise<Outcome> => {
    const session = await server.newSession(`a${index}/mid`);
    const send = (text: string) => server.send(session, text).catch((error) => ({ text: "", error: String(error) }));
    const startedAtMs = Date.now();
    const first = await send(PROMPTS.first);
    const spent = { usd: bill.usd, tookMs: Date.now() - startedAtMs };
    return { first, next: await send(PROMPTS.next), requests, backupSteps, ...spent };
  };
  try {
    // Plugins load with the first message, which would take up a brief outage's time.
    await server.send(await server.newSession(), "Start");
    return await around(() => Promise.all(actors.map(converse)), script);
  } finally {
    await server.kill();
    await oc.dispose();
  }
}
