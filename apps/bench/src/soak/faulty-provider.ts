import { call, failure, type MockRequest, type Reply, type Script } from "@opencode-gimbal/testkit";
import { draw, pick } from "./random";

export const PROVIDERS = ["a", "b", "c"];
const FAILING_SHARE = 0.3;

const FAULTS: readonly Reply[] = [
  ...Array(3).fill(failure(429, { headers: { "retry-after": "2" } })),
  ...Array(2).fill(failure(529)),
  ...Array(2).fill(failure(402)),
  { hang: "after-headers" },
  { text: "Half", cut: "body" },
  { text: "Half", cut: "connection" },
  { malformed: "{not json" },
  { text: "Half", malformed: "{not json" },
];

export const promptOf = (turn: number) => `Do task <${turn}>`;
export const answerOf = (turn: number) => `Finished <${turn}>`;

/** In each turn one provider stays healthy, and the others fail as often as it takes for 30% of all requests to. */
export function faultyProvider(seed: number, secret: string) {
  const tally = { requests: 0, faults: 0, doubled: 0, leaked: 0 };
  const seenByTurn = new Map<number, number>();

  const script: Script = (request: MockRequest) => {
    const prompts = request.messages.flatMap(({ role, text }) =>
      role === "user" ? (text.match(/(?<=Do task <)\d+/g) ?? []) : [],
    );
    const turn = Number(prompts.at(-1));
    const nth = (seenByTurn.get(turn) ?? 0) + 1;
    seenByTurn.set(turn, nth);
    tally.requests++;
    if (new Set(prompts).size < prompts.length) tally.doubled++;
    if (request.rawBody.includes(secret)) tally.leaked++;

    const odds = tally.faults < tally.requests * FAILING_SHARE ? 0.95 : 0.2;
    if (request.provider !== pick(PROVIDERS, draw(seed, "healthy", turn)) && draw(seed, "fails", turn, nth) < odds) {
      tally.faults++;
      return pick(FAULTS, draw(seed, "fault", turn, nth));
    }
    // As a real model would, it runs the command again only if it cannot see that it has.
    const command = `echo ${turn} >> ran.log; sh show-settings.sh`;
    return request.toolResults.some(({ input }) => input.command === command)
      ? answerOf(turn)
      : { tools: [call.shell(command)] };
  };
  return { script, tally };
}
