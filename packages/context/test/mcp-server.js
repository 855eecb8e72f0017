// An MCP server with one tool, which nobody calls.
import { createInterface } from "node:readline";

const tool = { name: "find_issue", description: "Finds an issue", inputSchema: { type: "object", properties: {} } };

for await (const line of createInterface({ input: process.stdin })) {
  const { id, method, params } = JSON.parse(line);
  const hello = {
    ...params,
    capabilities: { tools: {} },
    serverInfo: { name: "tracker", version: "1" },
    instructions: "Use it.",
  };
  const result = method === "initialize" ? hello : { tools: [tool] };
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result }));
}
