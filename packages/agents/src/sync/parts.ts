import { isRecord } from "@opencode-gimbal/core";
import { FileFault } from "@opencode-gimbal/files";
import { applyEdits, modify } from "jsonc-parser";
import type { Place } from "../model";
import { getBlock, setBlock } from "../text/blocks";
import { parseFile } from "../text/syntax";

const valueAt = (path: string, text: string, key: readonly string[]) =>
  key.reduce<unknown>((value, name) => {
    if (value !== undefined && !isRecord(value)) throw new FileFault(`"${key[0]}" is not an object. Correct it.`);
    return value && Object.hasOwn(value, name) ? value[name] : undefined;
  }, parseFile(path, text).data);

export function getPart({ path, name = "", key }: Place, text: string): string | undefined {
  if (key) return JSON.stringify(valueAt(path, text, key), null, 2);
  const block = getBlock(path, text, name);
  if (!path.endsWith(".toml")) return block;
  // A table of that name outside our comments is the person's, and a second one would break the file.
  const table = valueAt(path, text, ["mcp_servers", name]);
  return block ?? JSON.stringify(table);
}

/** With no content, the part is removed. Every other byte stays. */
export function setPart({ path, name = "", key }: Place, text: string, content: string | undefined): string {
  const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: /^ +(?=")/m.exec(text)?.[0].length ?? 2 };
  const json = text.trim() ? text : "{}\n";
  const edited = key
    ? applyEdits(json, modify(json, key, content && JSON.parse(content), { formattingOptions }))
    : setBlock(path, text, name, content);
  // Throws, so that a file which its tool could no longer read is not written.
  if (!path.endsWith(".md")) parseFile(path, edited);
  return edited;
}
