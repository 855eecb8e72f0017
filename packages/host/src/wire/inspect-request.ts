import { getOrSet } from "@opencode-gimbal/files";
import type { OpenStep } from "../runtime/open-step";
import type { SessionState } from "../runtime/session-state";
import type { WireRequest } from "./attempt";
import { BlockReader } from "./request-blocks";
import { type LazyRequest, type ParsedRequest, RequestParser } from "./request-parser";
import type { Transport, WireDependencies } from "./transport";

const LONGEST_TASK = 20_000;

const readers = new WeakMap<SessionState, { parser: RequestParser; blocks: BlockReader }>();

export function lazyRequest(open: OpenStep, { body }: WireRequest): LazyRequest {
  const parser = open.kind === "turn" ? readersOf(open).parser : new RequestParser();
  let parsed: ParsedRequest | undefined;
  return {
    parsed: () => (parsed ??= typeof body === "string" ? parser.parse(body) : undefined),
    forget() {
      parser.forget();
      parsed = undefined;
    },
  };
}

/** Shows a turn's request to the features. If one wants the history compacted first, returns the reply that does it. */
export async function inspectRequest(
  { contributions, faults, models, pipeline }: WireDependencies,
  open: OpenStep,
  { json }: WireRequest,
  transport: Transport,
): Promise<Response | undefined> {
  const { step, kind, turnState } = open;
  if (kind !== "turn" || !pipeline.has("inspectRequest")) return undefined;
  return faults.observe("inspecting a request", async () => {
    const around = {
      turn: step.turn,
      mcpServers: models.mcpServers,
      ownTools: contributions.tools.map(({ name }) => name),
    };
    const blocks = readersOf(open).blocks.read(json?.parsed()?.pieces ?? [], around);
    const answers = blocks.length > 0 ? await pipeline.all("inspectRequest", step, blocks) : [];
    if (!answers.some(({ compact }) => compact)) return undefined;
    turnState.steer({ restart: true });
    return transport.compact(reminderOf(open));
  });
}

/** A summary may lose the task's own words, so they are said again after it. */
function reminderOf({ step, turnState }: OpenStep): string {
  const lead =
    "The history was compacted. Go on with the latest message, which is repeated here, from where the work stands.";
  return [lead, step.turn.text.slice(0, LONGEST_TASK), ...turnState.notes].join("\n\n");
}

function readersOf({ turnState: { sessionState } }: OpenStep) {
  return getOrSet(readers, sessionState, () => ({ parser: new RequestParser(), blocks: new BlockReader() }));
}
