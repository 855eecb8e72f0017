import type { Access, Connection, ModelChoice, ModelId, ModelInfo, StoredAccount } from "@opencode-gimbal/core";
import type { ToTui } from "../tui/messages";

export interface Catalog {
  models: ModelInfo[];
  /** `login` tells one stored login from another, where no key can be read. */
  connections: Map<string, Connection & { login?: string }>;
  defaultModel?: ModelId;
  agentModels: Map<string, ModelChoice>;
}

export interface Child {
  parentId: string;
  parentAgent: string;
  title: string;
  agent: string;
  model: ModelChoice;
  access: Access;
}

/** What the runtime needs from one line of OpenCode. */
export interface Line {
  directory: string;
  loadCatalog(): Promise<Catalog>;
  storedAccount?(provider: string, label: string): Promise<StoredAccount | undefined>;
  parentOf(sessionId: string): Promise<string | undefined>;
  subagentDepthLimit(): number | undefined;
  toTui(message: ToTui): void;
  createChild(child: Child): Promise<string>;
  /** Resolves when the child is idle again. */
  runChild(sessionId: string, child: Child, prompt: string): Promise<{ text: string; error?: string }>;
  cancelSession(sessionId: string): Promise<unknown>;
  removeSession(sessionId: string): Promise<unknown>;
}
