import type { Document } from "@opencode-gimbal/files/front-matter";
import type { Agent, Command, FormatName, Instruction, Server } from "../model";
import type { Rule } from "../permissions/rules";
import type { Data, Fields } from "../text/fields";

export interface WriteOptions {
  /** Keep a tool whose patterns the target cannot hold. */
  widen: boolean;
  listedTools: "ask" | "allow";
}

export interface Origin {
  /** From the file's name. */
  name: string;
  /** Reads a file that the definition names, from its own folder. */
  readBeside(path: string): string;
}

/** One kind of file in one format. A writer leaves out what does not fit: reading its result back finds the losses. */
export interface Codec<Value> {
  /** Where the files are, with `*` for the name. The first is written to. */
  paths: readonly [string, ...string[]];
  read(fields: Fields, origin: Origin): Value;
  write(value: Value, options: WriteOptions): Document & { beside?: Record<string, string> };
  /** The tool refuses or cuts longer text. */
  mostCharacters?: number;
}

export interface ServerCodec {
  /** The first that exists is written to. */
  files: readonly [string, ...string[]];
  /** Another program of the same tool reads this one. */
  also?: ServerCodec;
  /** Where the servers are in a file that holds `data`. */
  keyIn(data: Data): string[];
  read(fields: Fields, name: string): Server;
  /** Text is the reason why it cannot be written. */
  write(server: Server, key: readonly string[]): Data | string;
}

export interface Format {
  name: FormatName;
  title: string;
  /** It asks before it edits, runs a command or goes online, until the person says otherwise. */
  asksFirst: boolean;
  agent: Codec<Agent> & {
    /** What the tool really holds an agent to, where that is less than reading its file assumes. */
    enforced?(rules: readonly Rule[]): readonly Rule[];
    /** Not even its read-only switch binds an agent. */
    ignoresSwitch?: boolean;
  };
  command?: Codec<Command> & {
    placeholders: "all" | "none";
    /** Its own agents that a command can name, as OpenCode calls them. */
    builtInAgents?: readonly string[];
  };
  skills: readonly [string, ...string[]];
  /** It keeps a skill from the model when told to. */
  hidesSkills?: boolean;
  /** The file of instructions that is always read. Without `rule`, every rule goes into it. */
  mainRule: string;
  rule?: Codec<Instruction>;
  mcp: ServerCodec;
}
