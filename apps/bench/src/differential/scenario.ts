import { type Answer, failure, type Protocol, type RawReply } from "@opencode-gimbal/testkit";
import { draw, pick } from "../random";

const PROTOCOLS: readonly Protocol[] = ["openai", "anthropic", "responses", "gemini"];

const inStream = (type: string, message: string, code: number): Answer => ({ streamError: { type, message, code } });
const saying = (status: number, message: string) => failure(status, { body: { error: { message } } });
const events = (body: string): RawReply => ({ status: 200, headers: { "content-type": "text/event-stream" }, body });

/** They come in place of the model's reply. */
const REFUSED = {
  "429": failure(429),
  "429 for 1 s": failure(429, { headers: { "retry-after": "1" } }),
  "429 for 3 s": failure(429, { headers: { "retry-after": "3" } }),
  "429 for 10 min": failure(429, { headers: { "retry-after": "600" } }),
  "429 for 40 s": failure(429, { headers: { "retry-after": "40" } }),
  "429 for 20 min": failure(429, { headers: { "retry-after": "1200" } }),
  "429 for a spent quota": saying(429, "You exceeded your current quota"),
  "500": failure(500),
  "502 in HTML": failure(502, { headers: { "content-type": "text/html" }, body: "<h1>Bad Gateway</h1>" }),
  "503": failure(503),
  "529": failure(529),
  "408": failure(408),
  "409": failure(409),
  "402": failure(402),
  "404": failure(404),
  "401 about a model": saying(401, "No provider is available for this model"),
  "400 in unknown words": saying(400, "Shard 7 is being moved"),
  "403 in unknown words": saying(403, "Not today"),
  "an error with status 200": saying(200, "Internal server error"),
  "no events": events(""),
  "only [DONE]": events("data: [DONE]\n\n"),
  "no headers": { hang: "before-headers" },
} satisfies Record<string, Answer | RawReply>;

/** They too come in its place, but only for a new message: after a tool's result, saying nothing can be honest. */
const EMPTY = {
  "an empty stop": { text: [] },
  "only white space": { text: " \n" },
  "only reasoning, then the length limit": { reasoning: "Hm", finish: "length" },
  "an empty network_error": { finishWord: "network_error" },
} satisfies Record<string, Answer>;

/** They strike the reply at one of its events. */
const BREAKS = {
  "a lost connection": { cut: "connection" },
  "a body that ends early": { cut: "body" },
  "an overload event": inStream("overloaded_error", "Overloaded", 503),
  "a rate limit event": inStream("rate_limit_error", "Rate limit reached", 429),
  "a server error event": inStream("server_error", "Internal server error", 500),
  "a malformed event": { malformed: '{"choices":[{"del' },
  silence: { hang: "silently" },
  "only keep-alives": { hang: "after-headers" },
} satisfies Record<string, Answer>;

/** The reply is whole, but late or with an odd ending. */
const ODDITIES = {
  "a first token after 4 min": { delayMs: 240_000 },
  "no finish reason": { finishWord: null },
  "an unknown finish reason": { finishWord: "unheard_of" },
  "network_error as the finish reason": { finishWord: "network_error" },
} satisfies Record<string, Answer>;

/** Frames that mean nothing, and that healthy providers send. */
const NOISE = [
  ": keep-alive\n\n",
  ":\r\n\r\n",
  "\n",
  "retry: 3000\n\n",
  "data: : keepalive\n\n",
  'event: ping\ndata: {"type":"ping"}\n\n',
  'event: novelty\ndata: {"type":"novelty"}\n\n',
];
const OWN_NOISE: Record<Protocol, string> = {
  openai: 'data: {"choices":[],"prompt_filter_results":[]}\n\n',
  anthropic: 'event: message_notice\ndata: {"type":"message_notice","notice":{}}\n\n',
  responses: 'event: response.novelty\ndata: {"type":"response.novelty","sequence_number":0}\n\n',
  gemini: 'data: {"usageMetadata":{"trafficType":"ON_DEMAND"}}\n\n',
};

export interface Fault {
  name: string;
  /** The step of the turn that it strikes. */
  step: number;
  /** It comes in place of the reply, or is laid over it. */
  instead?: Answer | RawReply;
  over?: Answer;
  /** It ends after so many requests, or so long after the first. With neither, it lasts for the whole turn. */
  requests?: number;
  seconds?: number;
}

/** What a provider does during one turn. The same seed always gives the same scenario. */
export interface Scenario {
  seed: number;
  protocol: Protocol;
  backupProtocol: Protocol;
  /** How many steps call a tool before the one that answers. */
  toolSteps: number;
  reasons: boolean;
  /** The model writes a line before each tool call. */
  narrates: boolean;
  noise?: Answer["insert"];
  /** The provider has a pool of two keys, which `first key` tells apart. */
  isPooled: boolean;
  /** What the faults strike: every request, those for the user's model, or those with the first key. */
  scope: "provider" | "model" | "first key";
  /** A later one begins when the one before has ended. */
  faults: Fault[];
}

export function scenarioOf(seed: number): Scenario {
  const one = <Item>(about: string, items: readonly Item[]) => pick(items, draw(seed, about));
  const protocol = one("protocol", PROTOCOLS);
  const frame = one("noise", [...NOISE, OWN_NOISE[protocol]]);
  const toolSteps = one("tool steps", [0, 0, 1, 1, 2, 6]);
  const faults = Array.from({ length: one("faults", [0, 1, 1, 1, 1, 1, 1, 2, 2, 2]) }, (_, nth) =>
    faultOf((about) => draw(seed, nth, about), toolSteps),
  );
  return {
    seed,
    protocol,
    backupProtocol: one("backup", PROTOCOLS),
    isPooled: one("pooled", [true, false, false]),
    scope: one("scope", ["provider", "provider", "model", "model", "first key"] as const),
    toolSteps,
    reasons: one("reasons", [true, false]),
    narrates: one("narrates", [true, false]),
    noise: one("noisy", [true, false, false]) ? { [one("place", [0, 1, 2, 3])]: frame } : undefined,
    faults: faults.sort((a, b) => a.step - b.step),
  };
}

function faultOf(chance: (about: string) => number, toolSteps: number): Fault {
  const entryOf = <Value>(table: Record<string, Value>) => pick(Object.entries(table), chance("name"));
  const step = Math.floor(chance("step") * (toolSteps + 1));
  const lengths = [{ requests: 1 }, { requests: 1 }, { requests: 2 }, { requests: 4 }, { seconds: 6 }, { seconds: 45 }];
  const when = { step, ...pick([...lengths, {}], chance("length")) };
  const kind = pick(["refused", "refused", "break", "break", "break", "oddity", "empty"], chance("kind"));
  if (kind === "refused" || kind === "empty") {
    const [name, instead] = entryOf<Answer | RawReply>(kind === "empty" ? EMPTY : REFUSED);
    return { name, instead, ...when, ...(kind === "empty" && { step: 0 }) };
  }
  const breakAt = Math.round(chance("event") * 100) / 100;
  const [name, over] = entryOf<Answer>(kind === "break" ? BREAKS : ODDITIES);
  return { name, over: kind === "break" ? { ...over, breakAt } : over, ...when };
}

/** Its text breaks off, and empty replies follow. Bare OpenCode 1 exits with 0 there, however little of the text came. */
export function endsOnBrokenText({ faults: [first, second] }: Scenario): boolean {
  return first?.over !== undefined && second !== undefined && second.name in EMPTY && second.requests !== 1;
}

export function describe({
  seed,
  protocol,
  backupProtocol,
  toolSteps,
  reasons,
  noise,
  faults,
  isPooled,
  scope,
}: Scenario): string {
  const struck = faults.map(({ name, step, over, requests, seconds }) => {
    const length = requests ? `${requests} times` : seconds ? `for ${seconds} s` : "for good";
    return `${name}${over?.breakAt === undefined ? "" : ` at ${over.breakAt}`} in step ${step}, ${length}`;
  });
  const manner = [
    `${toolSteps + 1} steps`,
    isPooled && "a pool",
    `faults strike the ${scope}`,
    reasons && "reasoning",
    noise && `noise ${JSON.stringify(noise)}`,
  ];
  return `Seed ${seed} (${[`${protocol}, backed by ${backupProtocol}`, ...manner, ...struck].filter(Boolean).join("; ")})`;
}

/** Reads a list such as `1-100,688`. */
export function seedsIn(list: string): number[] {
  return list.split(",").flatMap((range) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(range.trim()) ?? [];
    if (first === undefined) throw new Error(`"${range}" is no seed. Write a list such as 1-100,688.`);
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index);
  });
}
