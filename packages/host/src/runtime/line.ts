import type {
  Connection,
  ModelChoice,
  ModelId,
  ModelInfo,
  OutgoingMessage,
  SessionSummary,
  StoredAccount,
  TranscriptEntry,
  Turn,
} from "@opencode-gimbal/core";
import type { ToTui } from "../tui/messages";
import type { Rule } from "./access";
import type { PublicPrices } from "./catalog-prices";
import type { StreamRules } from "./stream-rules";

export interface Catalog {
  models: ModelInfo[];
  /** `login` tells one stored login from another, where no key can be read. */
  connections: Map<string, Connection & { login?: string }>;
  defaultModel?: ModelId;
  agentModels: Map<string, ModelChoice>;
  /** Those whose tools are offered one by one, each with its name in front. */
  mcpServers?: readonly string[];
  /** The prices of every provider's models before any config, where OpenCode shows them. */
  publicPrices?(): PublicPrices;
  streamRules?(model: ModelId): StreamRules;
}

export interface SessionInfo {
  parentId?: string;
  directory: string;
}

export interface AgentInfo {
  name: string;
  isPrimary: boolean;
  rules: Rule[];
}

export interface Child {
  parentId: string;
  title: string;
  agent: string;
  model: ModelChoice;
  /** They come after its agent's own, and so win. */
  rules: readonly Rule[];
  directory?: string;
}

export interface Delivery extends Pick<OutgoingMessage, "text" | "files" | "identity"> {
  /** Set for a message that must not pass for a typed one. The person sees this in place of the text. */
  label?: string;
  /** Absent: what the session used last. */
  agent?: string;
  /** The person chose `agent`, and the session may be on another. */
  switchesAgent?: boolean;
  model?: ModelChoice;
}

/** What the runtime needs from one line of OpenCode. */
export interface Line {
  directory: string;
  /** Undefined where only the TUI half can tell. */
  isAttended?: boolean;
  /** It knows a message by its identity, and has put any other to the hooks by the time `send` resolves. */
  dropsRepeats?: boolean;
  loadCatalog(): Promise<Catalog>;
  storedAccount?(provider: string, label: string): Promise<StoredAccount | undefined>;
  subagentDepthLimit(): number | undefined;
  toTui(message: ToTui): void;

  describe(sessionId: string): Promise<SessionInfo>;
  agents(): Promise<AgentInfo[]>;
  /** The rules that a session has beside its agent's. */
  sessionRules(sessionId: string): Promise<Rule[]>;
  listSessions(most: number): Promise<Omit<SessionSummary, "busy">[]>;
  transcript(sessionId: string): Promise<TranscriptEntry[]>;
  createSession(title: string): Promise<string>;
  createChild(child: Child): Promise<string>;
  /** Makes OpenCode's hooks for another folder reach this runtime. Rejects if Gimbal is not loaded there. */
  serve(directory: string): Promise<void>;
  /** Resolves once OpenCode has the message. With its id, if no hook will tell of it. */
  send(sessionId: string, delivery: Delivery): Promise<string | undefined>;
  /** Resolves when the child is idle again. */
  runChild(sessionId: string, child: Child, prompt: string): Promise<{ text: string; error?: string }>;
  cancelSession(sessionId: string): Promise<unknown>;
  removeSession(sessionId: string): Promise<unknown>;
}

export function notLoadedIn(directory: string): Error {
  return new Error(
    `OpenCode does not load Gimbal in ${directory}, so no guard or cap would apply there. List Gimbal in the global opencode.json, or in the project's.`,
  );
}

/** All the permission rules that hold for a turn. */
export async function rulesOfTurn(line: Line, { agent, session }: Turn): Promise<Rule[]> {
  const [agents, own] = await Promise.all([line.agents(), line.sessionRules(session.id)]);
  return [...(agents.find(({ name }) => name === agent)?.rules ?? []), ...own];
}
