import type { Session, Step, ToolCall } from "./conversation";
import type { Dialog } from "./menu";
import type { ModelChoice, ModelInfo } from "./model";
import type { Provision } from "./service";

/** Enforced by OpenCode's permissions. `read-only` can read, search and list the repository. */
export type Access = "all" | "read-only" | "none";

export interface ToolDefinition {
  name: string;
  description: string;
  /** JSON Schema. OpenCode may pass arguments unchecked, so `run` validates them. */
  input: { properties: Record<string, Record<string, unknown>>; required: readonly string[] };
  /** `primary`: primary agents, and agents that list the tool in their `tools`. */
  offeredTo: "all" | "primary";
  /** Subagents that are offered it although `offeredTo` is `primary`. The answer for a session must never change. */
  alsoOfferedTo?(session: Session): boolean;
  /** A throw becomes the tool's error. `signal` aborts when the person cancels. */
  run(call: ToolCall, context: { signal: AbortSignal; progress(title: string): void }): Promise<string>;
}

export interface AgentDefinition {
  name: string;
  description: string;
  /** Absent: OpenCode's own system prompt. */
  prompt?: string;
  mode: "primary" | "subagent" | "all";
  hidden?: boolean;
  model?: ModelChoice;
  access: Access;
  /** Gimbal's tools that it may call, whatever `access` says. */
  tools?: readonly string[];
}

export interface CommandReply {
  /** Shown to the person, and never sent to a model. */
  show?: string;
  /** Sent to the model as the person's message. Without it, no model is called. */
  send?: string;
  /** Opened in place of `show`, where there is a TUI. */
  dialog?: Dialog;
}

/** A slash command. Only a person can run one. */
export interface CommandDefinition {
  name: string;
  description: string;
  run(input: { text: string; session: Session | undefined }): CommandReply | Promise<CommandReply>;
}

/** How OpenCode reaches a provider. `apiKey` and `headers` are secrets. */
export interface Connection {
  provider: string;
  baseUrl?: string;
  apiKey?: string;
  headers?: Readonly<Record<string, string>>;
}

/** `id` is the name within the provider. */
export type ModelDefinition = Omit<ModelInfo, "provider" | "variants"> & {
  outputTokens: number;
  /** The names of its variants. The provider finds the chosen one in `step.model`. */
  variants?: readonly string[];
};

/** A provider whose requests the feature answers itself. The guard, caps, the ledger and failover apply as to any. */
export interface ProviderDefinition {
  id: string;
  name: string;
  /** The protocol of its requests and streamed replies: OpenAI's chat completions, or Anthropic's messages. */
  protocol: "openai" | "anthropic";
  models: readonly ModelDefinition[];
  /** `request.signal` aborts, or the reply's body is cancelled, when the answer is no longer wanted. */
  fetch(request: Request, step: Step): Promise<Response>;
}

/** A token that does not expire. OpenCode keeps it too, as its own login to the provider. */
export interface LoginResult {
  token: string;
  /** The domain of an account on a company's own server. OpenCode keeps it under this name. */
  enterpriseUrl?: string;
}

/** An entry in OpenCode's login menu, which the person completes in a browser. */
export interface LoginDefinition {
  provider: string;
  id: string;
  label: string;
  /** Offered only where adding an entry hides OpenCode's own, to take its place. */
  replacesBuiltIn?: boolean;
  /** Each may be left empty. */
  questions: readonly { key: string; message: string; placeholder?: string }[];
  begin(
    answers: Readonly<Record<string, string | undefined>>,
  ): Promise<{ url: string; instructions: string; finish(): Promise<LoginResult> }>;
}

/** An account that OpenCode itself keeps. `token` is a secret. */
export interface StoredAccount extends LoginResult {
  label: string;
  kind: "key" | "oauth";
}

/** What a feature adds to OpenCode. Read once at start, so the tool list never changes during a conversation. */
export interface Contributions {
  tools?: readonly ToolDefinition[];
  agents?: readonly AgentDefinition[];
  commands?: readonly CommandDefinition[];
  /** OpenCode 1 offers logins for one provider per entry of its plugin list. */
  logins?: readonly LoginDefinition[];
  /** Listed under the `gimbal` provider. `chooseModel` must replace them, for every purpose. */
  virtualModels?: readonly { id: string; name: string }[];
  providers?: readonly ProviderDefinition[];
  /** What it offers to other features, each made with `provide`. */
  provides?: readonly Provision[];
  /** More models for a provider in the user's config, whose own entries win. Runs at start-up, so it never waits. */
  discoveredModels?(connection: Connection): readonly ModelDefinition[] | undefined;
}

export type Tone = "normal" | "muted" | "good" | "warning" | "danger";

/** One line, in coloured pieces. Control characters are removed before it is drawn. */
export type PanelLine = readonly { text: string; tone?: Tone }[];

export interface Panel {
  title: string;
  /** For the sidebar, which is 36 columns wide. */
  lines: readonly PanelLine[];
  /** For the home footer and the prompt box, which also show at 80 columns. Keep it under 30. */
  brief?: PanelLine;
}
