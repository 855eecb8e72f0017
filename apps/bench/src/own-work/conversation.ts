// Calls the built bundle's OpenCode 1 hooks as the host would, with nothing else running, and times them alone.
// Inside real OpenCode a hook's time also holds whatever the host does meanwhile; the comparison measures that.
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";

const [STEPS, CONVERSATIONS] = [500, 6];

type Hooks = Record<string, (input: object, output?: object) => Promise<void>>;

const usage = { prompt_tokens: 1000, completion_tokens: 20 };
const chunks = [
  ...Array(20).fill({ choices: [{ delta: { content: "word " } }] }),
  { choices: [{ delta: { tool_calls: [{}] }, finish_reason: "tool_calls" }], usage },
];
const REPLY = `${chunks.map((chunk) => `data: ${JSON.stringify(chunk)}\n\n`).join("")}data: [DONE]\n\n`;
globalThis.fetch = async () => new Response(REPLY, { headers: { "content-type": "text/event-stream" } });

const capabilities = { toolcall: true, reasoning: false, input: { image: true } };
const model = {
  id: "mid",
  providerID: "a",
  name: "mid",
  api: {},
  cost: { input: 3, output: 15 },
  limit: { context: 0 },
  capabilities,
};
const providers = [{ id: "a", options: { baseURL: "http://127.0.0.1:9" }, models: { mid: model } }];
const answer = async () => ({ data: { providers } });

writeFileSync(
  ".env",
  Array.from({ length: 20 }, (_, index) => `KEY_${index}=${randomBytes(20).toString("hex")}`).join("\n"),
);
const plugin = (await import(`${process.argv[2]}/dist/server.js`)).default;
const hooks: Hooks = await plugin.server({
  client: { _client: { get: answer, post: answer } },
  directory: process.cwd(),
});
await hooks.config?.({});

async function converse(sessionID: string): Promise<number[]> {
  const message = { id: "1", sessionID, role: "user", agent: "build", model: { providerID: "a", modelID: "mid" } };
  const parts = [{ type: "text", text: "Read the files" }];
  const history: object[] = [{ info: message, parts }];
  const sent: object[] = [{ role: "system", content: "Be careful. ".repeat(800) }];
  const tools = [{ description: "Reads a file. ".repeat(1500) }];
  await hooks["chat.message"]?.({ sessionID }, { message, parts });

  const times: number[] = [];
  for (let step = 0; step < STEPS; step++) {
    const [callID, args] = [`call-${step}`, { filePath: `src/${step}.ts` }];
    const result = { output: `export const value${step} = compute(${step});\n`.repeat(30), metadata: {} };
    const body = JSON.stringify({ model: "mid", messages: sent, tools, stream: true });
    const headers = {};

    const startedAt = performance.now();
    await hooks["experimental.chat.messages.transform"]?.({}, { messages: history });
    await hooks["experimental.chat.system.transform"]?.({ sessionID, model }, { system: ["<env>"] });
    await hooks["chat.headers"]?.({ sessionID, agent: "build", model, message }, { headers });
    await (await fetch("http://127.0.0.1:9/chat/completions", { method: "POST", headers, body })).text();
    await hooks["tool.execute.before"]?.({ tool: "read", sessionID, callID }, { args });
    await hooks["tool.execute.after"]?.({ tool: "read", sessionID, callID }, result);
    times.push(performance.now() - startedAt);

    history.push({
      info: { role: "assistant", providerID: "a" },
      parts: [{ type: "tool", state: { status: "completed", ...result } }],
    });
    const toolCall = { id: callID, function: { name: "read", arguments: JSON.stringify(args) } };
    sent.push(
      { role: "assistant", tool_calls: [toolCall] },
      { role: "tool", tool_call_id: callID, content: result.output },
    );
  }
  return times;
}

const conversations: number[][] = [];
for (let index = 0; index < CONVERSATIONS; index++) conversations.push(await converse(`session-${index}`));
await hooks.dispose?.({});
// The first warms the runtime up.
console.log(JSON.stringify(conversations.slice(1)));
