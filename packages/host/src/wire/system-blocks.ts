import type { RequestBlock } from "@opencode-gimbal/core";

/** How both lines of OpenCode begin each part of the system prompt. In a later update to it, `<` is escaped. */
const HEADINGS =
  /^Instructions from: (?<file>.+)|^ {2}(?:<|&lt;)server name="(?<server>[^"]+)"|^ {2}- tools(?:\.(?<plain>\w+)\.|\["(?<quoted>[^"]+)"\])|^(?<skills>Skills provide specialized)|^(?:(?:<|&lt;)\/?mcp_instructions|Today's date:|# Code Mode)/gm;

/** The system prompt, split into OpenCode's own text, each instruction file, the skills and each MCP server's part. */
export function systemBlocks(text: string): RequestBlock[] {
  const headings = [...text.matchAll(HEADINGS)];
  const blocks = headings.map(({ index, groups = {} }, at): RequestBlock => {
    const part = text.slice(index, headings[at + 1]?.index);
    const server = groups.server ?? groups.plain ?? groups.quoted;
    if (groups.file) return { kind: "instructions", name: groups.file.trim(), text: part };
    if (groups.skills) return { kind: "instructions", name: "skills", text: part };
    if (server === "opencode") return { kind: "tools", name: "OpenCode", text: part };
    return server ? { kind: "mcp", name: server, text: part } : { kind: "system", text: part };
  });
  return [{ kind: "system", text: text.slice(0, headings[0]?.index) }, ...blocks];
}
