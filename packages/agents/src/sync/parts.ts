import { isRecord } from "@opencode-gimbal/core";
import { FileFault } from "@opencode-gimbal/files";
import { applyEdits, modify } from "jsonc-parser";
import { getBlock, setBlock } from "../text/blocks";
import { parseFile } from "../text/syntax";

/** Our part of a file that is also the person's. */
export type Part = { type: "block"; path: string; name: string } | { type: "key"; path: string; key: string[] };

const valueAt = (path: string, text: string, key: readonly string[]) =>
  key.reduce<unknown>((value, name) => {
    if (value !== undefined && !isRecord(value)) throw new FileFault(`"${key[0]}" is not an object. Correct it.`);
    return value && Object.hasOwn(value, name) ? value[name] : undefined;
  }, parseFile(path, text).data);

export function getPart(part: Part, text: string): string | undefined {
  if (part.type === "key") return JSON.stringify(valueAt(part.path, text, part.key), null, 2);
  const block = getBlock(part.path, text, part.name);
  if (!part.path.endsWith(".toml")) return block;
  // A table of that name outside our comments is the person's, and a second one would break the file.
  const table = valueAt(part.path, text, ["mcp_servers", part.name]);
  return block ?? (table === undefined ? undefined : JSON.stringify(table));
}

/** With no content, the part is removed. Every other byte stays. */
export function setPart(part: Part, text: string, content: string | undefined): string {
  const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: /^ +(?=")/m.exec(text)?.[0].length ?? 2 };
  const json = text.trim() ? text : "{}\n";
  const edited =
    part.type === "block"
      ? setBlock(part.path, text, part.name, content)
      : applyEdits(json, modify(json, part.key, content && JSON.parse(content), { formattingOptions }));
  // Throws, so that a file which its tool could no longer read is not written.
  if (!part.path.endsWith(".md")) parseFile(part.path, edited);
  return edited;
}
