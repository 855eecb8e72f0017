import { fieldsOf, isRecord, type RequestBlock, type Turn } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import { describeCall } from "../runtime/tool-call";
import { type Json, objects } from "./protocols/protocol";
import type { Piece } from "./request-parser";
import { systemBlocks } from "./system-blocks";

const BUILT_IN =
  /^(bash|shell|read|write|edit|multiedit|patch|apply_patch|grep|glob|list|lsp|skill|task|subagent|todo(read|write)|question|web(fetch|search)|codesearch|execute|plan_\w+|batch|invalid)$/;
const SYSTEM_KEYS = ["system", "instructions", "systemInstruction", "system_instruction"];
const MESSAGE_KEYS = ["messages", "input", "contents", "prompt"];
/** OpenCode 2's model reaches an MCP server through a script. */
const SERVER_IN_SCRIPT = /\btools(?:\.(\w+)\.|\[["'`]([^"'`]+)["'`]\])/g;

type Call = NonNullable<RequestBlock["call"]>;

export interface Surroundings {
  turn: Turn;
  mcpServers: readonly string[];
  ownTools: readonly string[];
}

/** Reads one session's requests as blocks. The protocols differ in their names for things, so one reader serves all. */
export class BlockReader {
  readonly #known = new WeakMap<Piece, RequestBlock[]>();
  readonly #calls = new Map<unknown, Call>();

  /** In the order in which providers cache them: the tools, the system prompt, and then the messages. */
  read(pieces: readonly Piece[], around: Surroundings): RequestBlock[] {
    const blocks: RequestBlock[] = [];
    let previous: RequestBlock[] = [];
    for (const keys of [["tools"], SYSTEM_KEYS, MESSAGE_KEYS]) {
      for (const piece of pieces) {
        if (!keys.includes(piece.key)) continue;
        previous = this.#known.get(piece) ?? this.#ofPiece(piece, previous, around);
        for (const block of previous) blocks.push(block);
      }
    }
    return blocks;
  }

  #ofPiece(piece: Piece, previous: readonly RequestBlock[], around: Surroundings): RequestBlock[] {
    const { key, value } = piece;
    // Gemini may give calls no id, and then answers them in order.
    const unanswered = previous.flatMap(({ kind, call }) => (kind === "call" && call ? call : []));
    const blocks =
      key === "tools"
        ? toolBlocks(fieldsOf(value), around)
        : SYSTEM_KEYS.includes(key)
          ? systemBlocks(textOf(value))
          : this.#ofPart(value, "user", unanswered, around);
    this.#known.set(piece, blocks);
    return blocks;
  }

  #ofPart(value: unknown, outerRole: unknown, unanswered: Call[], around: Surroundings): RequestBlock[] {
    const part = fieldsOf(value);
    const type = String(part.type);
    const { role = outerRole, content = part.parts } = part;
    const inner = (parts: unknown) =>
      [parts ?? []].flat().flatMap((each) => this.#ofPart(each, role, unanswered, around));

    if (isMedia(part)) return [{ kind: "image", text: "" }];
    if (part.thought === true || /thinking|reasoning/.test(type))
      return [
        {
          kind: "reasoning",
          text: textOf(part.encrypted_content ?? part.thinking ?? part.data ?? part.summary ?? part),
        },
      ];
    if (part.tool_call_id || part.functionResponse || /(_output|[_-]result)$/.test(type)) {
      const result = fieldsOf(part.functionResponse ?? part);
      const id = result.tool_call_id ?? result.tool_use_id ?? result.call_id ?? result.toolCallId ?? result.id;
      const output = result.content ?? result.output ?? result.response;
      const call = this.#calls.get(id) ?? unanswered.shift();
      return [{ kind: "result", call, text: textOf(output) }, ...inner(objects(output).filter(isMedia))];
    }
    if (part.function || part.functionCall || /(tool_use|[_-]call)$/.test(type)) return [this.#ofCall(part, around)];
    if (content !== undefined || part.tool_calls) {
      const reasoning = textOf(part.reasoning_content ?? part.reasoning ?? "");
      const thought: RequestBlock[] = reasoning ? [{ kind: "reasoning", text: reasoning }] : [];
      return [...thought, ...inner(content), ...inner(part.tool_calls)];
    }
    const text = textOf(value);
    // OpenCode 2 sends later changes to its system prompt as messages.
    if (role === "system" || role === "developer" || text.startsWith("<system-update>")) return systemBlocks(text);
    return text === "" ? [] : [{ kind: role === "user" ? "user" : "assistant", text }];
  }

  #ofCall(part: Json, { turn, mcpServers }: Surroundings): RequestBlock {
    const made = fieldsOf(part.function ?? part.functionCall ?? part);
    const given = made.arguments ?? made.input ?? made.args ?? {};
    const name = String(made.name ?? made.toolName ?? part.type);
    const text = typeof given === "string" ? given : JSON.stringify(given);
    const raw = { id: "", name, input: typeof given === "string" ? (parseJson(given) ?? given) : given };
    const { kind, paths, command, input } = describeCall(raw, turn, turn.session.directory);
    const inScript = [...String(input.code ?? "").matchAll(SERVER_IN_SCRIPT)].map(
      (match) => match[1] ?? match[2] ?? "",
    );
    const call = { name, kind, paths, command, servers: [...inScript, serverOf(name, mcpServers) ?? []].flat() };
    const id = part.call_id ?? part.toolCallId ?? part.id ?? made.id;
    if (id !== undefined) this.#calls.set(id, call);
    return { kind: "call", call, text };
  }
}

function toolBlocks(tool: Json, { mcpServers, ownTools }: Surroundings): RequestBlock[] {
  return objects(tool.functionDeclarations ?? [tool.function ?? tool]).map(({ cache_control, ...schema }) => {
    const [name, text] = [String(schema.name ?? schema.type), JSON.stringify(schema)];
    const server = serverOf(name, mcpServers);
    if (server) return { kind: "mcp", name: server, text };
    return { kind: "tools", name: BUILT_IN.test(name) ? "OpenCode" : ownTools.includes(name) ? "Gimbal" : name, text };
  });
}

function serverOf(tool: string, servers: readonly string[]): string | undefined {
  const owners = servers.filter((server) => tool.startsWith(`${server.replace(/[^\w-]/g, "_")}_`));
  return owners.sort((a, b) => b.length - a.length)[0];
}

function isMedia({ type, inlineData, fileData }: Json): boolean {
  return /image|^(input_)?(file|audio)$|^document$/.test(String(type)) || Boolean(inlineData ?? fileData);
}

function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map(textOf).join("");
  if (!isRecord(value)) return "";
  const inner = value.text ?? value.content ?? value.parts ?? value.value;
  return isMedia(value) ? "" : inner === undefined ? JSON.stringify(value) : textOf(inner);
}
