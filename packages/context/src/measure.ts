import { createHash } from "node:crypto";
import { BYTES_PER_TOKEN, type RequestBlock, TOKENS_PER_IMAGE } from "@opencode-gimbal/core";
import { sumBy } from "@opencode-gimbal/files";
import { keyOf, type PartName, partOf } from "./part-names";

/** What is kept of a block. `size` is an estimate in tokens, which only has to be right beside the others. */
export interface Measured {
  part: PartName;
  size: number;
  hash: number;
  section: "tools" | "system" | "history";
}

/** What a request began with, so that the next one can be compared with it, in another process too. */
export interface Prefix {
  tools: number;
  system: number;
  history: number;
  /** How many blocks `history` covers. */
  length: number;
}

/** Measures each block of a session once, and gives equal parts one object. */
export class Measurer {
  readonly #known = new WeakMap<RequestBlock, Measured>();
  readonly #parts = new Map<string, PartName>();

  constructor(private readonly uses: { directory: string; mask(name: string): Promise<string> }) {}

  async measure(blocks: readonly RequestBlock[]): Promise<Measured[]> {
    const measured: Measured[] = [];
    let section: Measured["section"] = "tools";
    for (const block of blocks) {
      if (section === "tools" && block.kind === "system") section = "system";
      if (!["system", "instructions", "tools", "mcp"].includes(block.kind)) section = "history";
      measured.push(this.#known.get(block) ?? (await this.#measure(block, section)));
    }
    return measured;
  }

  async #measure(block: RequestBlock, section: Measured["section"]): Promise<Measured> {
    const { kind, name } = partOf(block, this.uses.directory);
    const key = keyOf({ kind, name });
    const part = this.#parts.get(key) ?? { kind, name: name && (await this.uses.mask(name)) };
    this.#parts.set(key, part);
    const size = block.kind === "image" ? TOKENS_PER_IMAGE : Buffer.byteLength(block.text) / BYTES_PER_TOKEN;
    const measured = { part, size, section, hash: createHash("sha1").update(block.text).digest().readInt32BE() };
    this.#known.set(block, measured);
    return measured;
  }
}

export const sizeOf = (blocks: readonly Measured[]): number => sumBy(blocks, ({ size }) => size);

/** With `length`, the history's hash covers only so many of its blocks. */
export function prefixOf(blocks: readonly Measured[], length = Number.POSITIVE_INFINITY): Prefix {
  const prefix = { tools: 0, system: 0, history: 0, length: 0 };
  for (const { section, hash } of blocks) {
    if (section === "history" && prefix.length >= length) break;
    if (section === "history") prefix.length++;
    prefix[section] = (Math.imul(prefix[section], 31) + hash) | 0;
  }
  return prefix;
}
