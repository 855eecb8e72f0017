import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { LedgerRow } from "@opencode-gimbal/core";
import { dataFolder } from "@opencode-gimbal/files";
import {
  freePort,
  launchOpenCode,
  type MockRequest,
  type OpenCode,
  type Protocol,
  startMockProvider,
} from "@opencode-gimbal/testkit";
import { draw } from "../random";
import { answerOf, faultyProvider, PROVIDERS, promptOf } from "./faulty-provider";
import { mountSmallDisk } from "./small-disk";

const TURNS_PER_SESSION = 5;
const PROTOCOLS: Record<string, Protocol> = { a: "openai", b: "anthropic", c: "responses" };

export interface SoakOptions {
  seed: number;
  turns: number;
  /** One turn in this many is killed. */
  killEvery: number;
  firstTokenTimeoutSeconds: number;
  /** Fills the store's disk for a tenth of the turns. */
  fullDisk: boolean;
}

/** Two processes of each line share one store, with every package on, through faults. Returns what it counted. */
export async function soak({ seed, turns, killEvery, firstTokenTimeoutSeconds, fullDisk }: SoakOptions) {
  const secret = randomBytes(20).toString("hex");
  const { script, tally, faulted } = faultyProvider(seed, secret);
  const provider = await startMockProvider({ script });
  const shared = mkdtempSync(join(tmpdir(), "gimbal-soak-"));
  const disk = fullDisk ? mountSmallDisk(shared) : undefined;
  const models = PROVIDERS.map((name) => `${name}/mid`);
  const gimbal = {
    router: { tiers: { fast: models, medium: models, heavy: models } },
    fallback: { chains: { "*": models }, firstTokenTimeoutSeconds, stallSeconds: firstTokenTimeoutSeconds },
    multiAuth: { pools: { a: ["one", "two"].map((name) => ({ name, apiKey: `soak-key-${name}` })) } },
    council: { presets: { default: { councillors: { one: { model: "b/mid" } } } } },
    budget: { dayUsd: 10_000 },
    otel: { endpoint: `http://127.0.0.1:${await freePort()}` },
  };

  const homes: OpenCode[] = [];
  for (const host of ["v1", "v2", "v1", "v2"] as const) {
    const oc = await launchOpenCode(host, {
      plugins: ["gimbal"],
      gimbal,
      providers: Object.fromEntries(
        PROVIDERS.map(
          (name) => [name, { protocol: PROTOCOLS[name], options: { baseURL: provider.url(name) } }] as const,
        ),
      ),
      config: { model: "gimbal/auto", enabled_providers: [...PROVIDERS, "gimbal"] },
      files: {
        ".env": `API_TOKEN=${secret}\n`,
        "show-settings.sh": '. ./.env; echo "token $API_TOKEN"',
        "ran.log": "",
      },
    });
    mkdirSync(dirname(dataFolder(oc.env)), { recursive: true });
    symlinkSync(shared, dataFolder(oc.env));
    homes.push(oc);
  }

  const unfinished: string[] = [];
  const killed = new Set<number>();
  const full = { fromMs: 0 };
  let next = 0;
  let heldByCap = 0;

  async function work(oc: OpenCode): Promise<void> {
    let server = await oc.serve();
    let session = { id: "", turns: TURNS_PER_SESSION };
    try {
      for (let turn = next++; turn < turns; turn = next++) {
        if (disk && turn === Math.floor(turns * 0.5)) {
          full.fromMs = Date.now();
          disk.fill();
        }
        if (disk && turn === Math.floor(turns * 0.6)) disk.free();
        if (session.turns++ >= TURNS_PER_SESSION) session = { id: await server.newSession(), turns: 1 };
        const answer = server.send(session.id, promptOf(turn)).then(({ text, error }) => error ?? text, String);
        if (turn % killEvery === Math.floor(draw(seed, "kill", Math.floor(turn / killEvery)) * killEvery)) {
          await sleep(draw(seed, "moment", turn) * 800);
          await server.kill();
          killed.add(turn);
          server = await oc.serve();
          session.turns = TURNS_PER_SESSION;
        } else if (full.fromMs > 0 && /cannot be checked.*(disk is full|disk I\/O|no space)/is.test(await answer)) {
          heldByCap++;
          session.turns = TURNS_PER_SESSION;
        } else if (!(await answer).includes(answerOf(turn)))
          unfinished.push(`${oc.line} turn ${turn}: ${await answer}`);
      }
    } finally {
      await server.kill();
    }
  }

  try {
    const failures = (await Promise.allSettled(homes.map(work))).filter((outcome) => outcome.status === "rejected");
    if (failures[0]) throw failures[0].reason;
    const ran = homes.flatMap((oc) => oc.read("ran.log").split("\n")).filter(Boolean);
    const completed = provider.requests.filter(({ usage, index }) => usage && !faulted.has(index));
    const rows = (await homes[0]?.ledger()) ?? [];
    return {
      turns,
      killed: killed.size,
      heldByCap,
      ...tally,
      unfinished,
      refusedHistories: provider.requests.flatMap(({ refusal }) => refusal ?? []),
      ranTwice: ran.filter((turn, index) => ran.indexOf(turn) !== index),
      providerSteps: completed.length,
      ledgerSteps: rows.filter(({ complete }) => complete).length,
      ...accountFor(completed, rows),
      notices: [
        ...new Set(
          (await homes[0]?.decisions())
            ?.filter(({ kind }) => ["fault", "store", "settings"].includes(kind))
            .map(({ summary }) => summary),
        ),
      ],
    };
  } finally {
    for (const oc of homes) await oc.dispose();
    await provider.close();
    disk?.unmount();
    rmSync(shared, { recursive: true, force: true });
  }
}

/**
 * Gives each answered request a row of its own session and model that was open when it arrived. The row is an estimate
 * where the process died, or could not write, before it had booked the reply.
 */
function accountFor(requests: readonly MockRequest[], rows: readonly LedgerRow[]) {
  const free = new Set(rows.toSorted((a, b) => Number(b.complete) - Number(a.complete)));
  const found = requests.map(({ sessionId, modelId, arrivedAtMs }) => {
    const row = [...free].find(
      ({ sessionId: session, model, atMs, durationMs, complete }) =>
        session === sessionId &&
        model === modelId &&
        atMs - durationMs <= arrivedAtMs &&
        (!complete || atMs >= arrivedAtMs),
    );
    if (row) free.delete(row);
    return row;
  });
  return {
    estimatedSteps: found.filter((row) => row?.complete === false).length,
    missingSteps: found.filter((row) => !row).length,
    inventedSteps: [...free].filter(({ complete }) => complete).length,
  };
}

/** What the soak promises, and did not keep. */
export function breaches(report: Awaited<ReturnType<typeof soak>>): string[] {
  return [
    ...report.unfinished.map((turn) => `Unfinished: ${turn}`),
    ...report.refusedHistories.map((why) => `A provider refused a history: ${why}`),
    ...report.ranTwice.map((turn) => `A tool ran twice in turn ${turn}.`),
    ...(report.doubled > 0 ? [`${report.doubled} requests held a message twice.`] : []),
    ...(report.leaked > 0 ? [`${report.leaked} requests held the secret.`] : []),
    ...(report.missingSteps > 0 ? [`The ledger lacks ${report.missingSteps} steps.`] : []),
    ...(report.inventedSteps > 0 ? [`The ledger has ${report.inventedSteps} steps that nobody answered.`] : []),
  ];
}
