import { expect, test } from "vitest";
import { systemBlocks } from "./system-blocks";

test.each([
  ["<", ">"],
  ["&lt;", "&gt;"],
])("a server's instructions are its own, between %s and %s", (open, close) => {
  const text =
    'Hello\n<mcp_instructions>\n  <server name="tracker">\n    Use it.\n  </server>\n</mcp_instructions>\nBye';
  const blocks = systemBlocks(text.replaceAll("<", open).replaceAll(">", close));
  expect(blocks.filter(({ kind }) => kind !== "system")).toEqual([
    { kind: "mcp", name: "tracker", text: expect.stringMatching(/Use it\.\n.*server\S+\n$/) },
  ]);
});
