import { FileFault } from "@opencode-gimbal/files";

/** Our parts of a Markdown or TOML file that is also someone else's, each between two comments. */
const markers = (path: string, name: string) =>
  ["begin", "end"].map((edge) =>
    path.endsWith(".toml") ? `# gimbal:${edge} ${name}` : `<!-- gimbal:${edge} ${name} -->`,
  );

function locate(path: string, text: string, name: string) {
  const lines = text.split("\n");
  const [first = -1, last = -1] = markers(path, name).map((marker) =>
    lines.findIndex((line) => line.trim() === marker),
  );
  if (first < 0 && last < 0) return undefined;
  if (first < 0 || last < first)
    throw new FileFault(
      `The comments around "${name}" do not pair up. Restore or remove them.`,
      Math.max(first, last) + 1,
    );
  return { before: lines.slice(0, first), inside: lines.slice(first + 1, last), after: lines.slice(last + 1) };
}

export const blockNames = (text: string) =>
  [...text.matchAll(/^<!-- gimbal:begin (\S+) -->$/gm)].map(([, name = ""]) => name);

export const getBlock = (path: string, text: string, name: string) =>
  locate(path, text, name)?.inside.join("\n").replace(/\r$/gm, "");

/** With no content, the block is removed. */
export function setBlock(path: string, text: string, name: string, content: string | undefined): string {
  const [begin, end] = markers(path, name);
  const cr = text.includes("\r\n") ? "\r" : "";
  const block = content === undefined ? [] : `${begin}\n${content}\n${end}`.split("\n").map((line) => line + cr);
  const found = locate(path, text, name);
  if (!found) {
    const gap = text === "" ? "" : `${cr}\n`.repeat(text.endsWith("\n") ? 1 : 2);
    return block.length === 0 ? text : `${text}${gap}${block.join("\n")}\n`;
  }
  if (block.length === 0 && found.before.at(-1)?.trim() === "") found.before.pop();
  return [...found.before, ...block, ...found.after].join("\n");
}
