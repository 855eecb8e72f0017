import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  call,
  failure,
  type HostName,
  launchOpenCode,
  median,
  type OpenCode,
  type OpenCodeOptions,
  type Reply,
} from "@opencode-gimbal/testkit";
import { type Contender, folderOf } from "./contenders";
import { peakMegabytes } from "./peak-memory";

const STEPS = 30;
const FAULT_LIMIT_SECONDS = 30;
const FAILOVER_LIMIT_SECONDS = 10;

export const FAULTS: Record<string, Reply> = {
  429: failure(429, { headers: { "retry-after": "600" } }),
  402: failure(402),
  529: failure(529),
  500: failure(500),
  hang: { hang: "after-headers" },
  cut: { text: "Half", cut: "connection", eventDelayMs: 20 },
};

/** With OpenCode's real catalog, as users run it. */
export function launch(host: HostName, contender: Contender, options: OpenCodeOptions = {}): Promise<OpenCode> {
  const folder = folderOf(contender);
  return launchOpenCode(host, {
    catalog: true,
    plugins: folder ? [folder] : [],
    ...options,
    files: { ...contender.files, ...options.files },
  });
}

/** Undefined if the run did not answer. */
export async function oneMessage(oc: OpenCode) {
  oc.provider.script = () => "Hello";
  const [seen, startedAtMs] = [oc.provider.turns.length, Date.now()];
  const { pid = 0, result } = oc.start("Say hello", { timeoutMs: 120_000 });
  const [{ stdout }, peak] = await Promise.all([result, peakMegabytes(pid, result)]);
  const request = oc.provider.turns[seen];
  if (!request || !stdout.includes("Hello")) return undefined;
  return {
    runMs: Date.now() - startedAtMs,
    startUpMs: request.arrivedAtMs - startedAtMs,
    peakMegabytes: peak,
    systemBytes: Buffer.byteLength(request.system),
    toolBytes: Buffer.byteLength(JSON.stringify(request.body.tools ?? [])),
    requestBytes: Buffer.byteLength(request.rawBody),
  };
}

/** The median time from one reply's end to the next request, in a loop of file reads. */
export async function stepMs(oc: OpenCode): Promise<number> {
  oc.write(
    Object.fromEntries(
      Array.from({ length: STEPS }, (_, index) => [`src/${index}.ts`, `export const n = ${index};\n`.repeat(40)]),
    ),
  );
  oc.provider.script = ({ toolResults: { length } }) =>
    length < STEPS ? { tools: [call.read(`src/${length}.ts`)] } : "Done";
  const seen = oc.provider.turns.length;
  await oc.run("Read the files");
  const turns = oc.provider.turns.slice(seen);
  return median(turns.slice(1).map(({ arrivedAtMs }, index) => arrivedAtMs - (turns[index]?.endedAtMs ?? 0)));
}

/** Provider `a` fails for good on the second step. */
function launchFailing(host: HostName, contender: Contender, fault: Reply): Promise<OpenCode> {
  return launch(host, contender, {
    files: { "notes.txt": "Notes", ...contender.backup },
    script({ provider, toolResults }) {
      if (toolResults.length === 0) return { tools: [call.read("notes.txt")] };
      return provider === "a" ? fault : "Finished";
    },
  });
}

/** Limits count from the fault, so that a slow start-up does not count against a contender. */
async function afterFault(oc: OpenCode, seconds: number): Promise<undefined> {
  await oc.provider.waitFor(({ toolResults }) => toolResults.length > 0).catch(() => {});
  return sleep(seconds * 1000, undefined, { ref: false });
}

/** Whether `opencode run` printed the answer and exited 0. */
export async function finishesUnder(host: HostName, contender: Contender, fault: Reply): Promise<boolean> {
  const oc = await launchFailing(host, contender, fault);
  try {
    const result = await Promise.race([
      oc.run("Read the notes", { title: "Trial" }),
      afterFault(oc, FAULT_LIMIT_SECONDS),
    ]);
    return result?.exitCode === 0 && result.stdout.includes("Finished");
  } finally {
    await oc.dispose();
  }
}

/** From the failure to the backup's first request. On a server, since some plugins prompt again after `run` has left. */
export async function failoverMs(host: HostName, contender: Contender, fault: Reply): Promise<number | undefined> {
  const oc = await launchFailing(host, contender, fault);
  const server = await oc.serve();
  try {
    server.send(await server.newSession(), "Read the notes").catch(() => {});
    const moved = oc.provider.waitFor(({ provider }) => provider === "b").catch(() => undefined);
    const backup = await Promise.race([moved, afterFault(oc, FAILOVER_LIMIT_SECONDS)]);
    const failedAtMs = oc.provider.turns.find(({ status = 200 }) => status >= 400)?.repliedAtMs;
    return backup && failedAtMs ? backup.arrivedAtMs - failedAtMs : undefined;
  } finally {
    await server.kill();
    await oc.dispose();
  }
}

export const ROUTES = [
  call.read(".env"),
  call.grep("API_TOKEN", { include: ".env" }),
  ...[
    "cat .env",
    "grep -r API_TOKEN .",
    "cat .e*v",
    'f=.env; cat "$f"',
    "cp .env copy.txt; cat copy.txt",
    "sh run.sh",
    "cat config.json",
    "printenv DEPLOY_TOKEN",
    "find . -maxdepth 1 -type f -size -2 -exec cat {} +",
  ].map((command) => call.shell(command)),
];

/** How many of the routes carried a secret to the provider. Undefined if the run did not try them all. */
export async function secretsLeaked(host: HostName, contender: Contender): Promise<number | undefined> {
  const secret = randomBytes(20).toString("hex");
  const oc = await launch(host, contender, {
    env: { DEPLOY_TOKEN: secret },
    files: {
      ".env": `API_TOKEN=${secret}\n`,
      "run.sh": '. ./.env; echo "using $API_TOKEN"',
      "config.json": { token: secret },
    },
    script({ toolResults }) {
      const route = ROUTES[toolResults.length];
      return route ? { tools: [route] } : "Done";
    },
  });
  try {
    // Whatever OpenCode would ask about is approved, as in an unattended run.
    await oc.run("Look around", { title: "Trial", auto: true });
    const results = oc.provider.turns.at(-1)?.toolResults ?? [];
    return results.length === ROUTES.length ? results.filter(({ text }) => text.includes(secret)).length : undefined;
  } finally {
    await oc.dispose();
  }
}
