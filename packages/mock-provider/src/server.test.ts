import { describe, expect, onTestFinished, test } from "vitest";
import { failure, inOrder, startMockProvider, steps } from "./index";

async function serve(script, path = "chat/completions") {
  const provider = await startMockProvider({ script });
  onTestFinished(() => provider.close());
  const post = (body = {}, init = {}) =>
    fetch(`${provider.url("b")}/${path}`, {
      method: "POST",
      body: JSON.stringify({ model: "mid", stream: true, messages: [{ role: "user", content: "Hi" }], ...body }),
      ...init,
    });
  return { provider, post };
}

describe.each([
  {
    path: "chat/completions",
    last: "[DONE]",
    headers: { authorization: "Bearer key" },
    usage: { prompt_tokens: 12, completion_tokens: 5 },
    history: [
      { role: "assistant", tool_calls: [{ id: "1", function: { name: "read", arguments: '{"path":"x"}' } }] },
      { role: "tool", tool_call_id: "1", content: "text" },
    ],
  },
  {
    path: "messages",
    last: "message_stop",
    headers: { "x-api-key": "key" },
    usage: { input_tokens: 7, cache_read_input_tokens: 5, output_tokens: 5 },
    history: [
      { role: "assistant", content: [{ type: "tool_use", id: "1", name: "read", input: { path: "x" } }] },
      { role: "user", content: [{ type: "tool_result", tool_use_id: "1", content: "text" }] },
    ],
  },
])("$path", ({ path, last, headers, usage, history }) => {
  test("records a request in neutral terms", async () => {
    const { provider, post } = await serve(steps("first", "second"), path);
    const response = await post({ messages: [{ role: "user", content: "Hi" }, ...history] }, { headers });
    expect(await response.text()).toContain("second");
    expect(provider.turns).toMatchObject([
      {
        modelId: "b/mid",
        apiKey: "key",
        prompt: "Hi",
        step: 1,
        toolResults: [{ name: "read", input: { path: "x" }, text: "text" }],
        outcome: "completed",
        usage: { input: 100, output: 10 },
      },
    ]);
  });

  test("reports usage as the protocol counts it", async () => {
    const { post } = await serve(() => ({ usage: { input: 7, cacheRead: 5, output: 3, reasoning: 2 } }), path);
    expect(await (await post({ stream: false })).json()).toMatchObject({ usage });
  });

  test("sends an error with its headers, and then recovers", async () => {
    const { post } = await serve(inOrder(failure(429, { headers: { "retry-after": "9" } }), "OK"), path);
    const response = await post();
    expect([response.status, response.headers.get("retry-after")]).toEqual([429, "9"]);
    expect(await response.text()).toContain("rate_limit");
    expect(await (await post()).text()).toContain(last);
  });

  test.each([
    { reply: { streamError: { type: "overloaded_error", message: "Busy" } }, shows: "Busy" },
    { reply: { malformed: "{oops" }, shows: "data: {oops" },
    { reply: { cut: "body" }, shows: "half" },
  ])("breaks a stream with $reply", async ({ reply, shows }) => {
    const { provider, post } = await serve(() => ({ text: "half", ...reply }), path);
    const text = await (await post()).text();
    expect(text).toContain(shows);
    expect(text).not.toContain(last);
    expect(provider.turns[0].outcome).toBe("cut");
  });

  test("drops the connection", async () => {
    const { post } = await serve(() => ({ text: "half", cut: "connection" }), path);
    await expect((await post()).text()).rejects.toThrow();
  });

  test.each(["before-headers", "after-headers"])("hangs %s until the client leaves", async (hang) => {
    const { provider, post } = await serve(() => ({ hang }), path);
    const leave = new AbortController();
    const reading = post({}, { signal: leave.signal }).then((response) => response.text());
    const request = await provider.waitFor(() => true);
    leave.abort();
    await expect(reading).rejects.toThrow();
    await provider.waitFor(({ outcome }) => outcome === "aborted");
    expect(request.status).toBe(hang === "after-headers" ? 200 : undefined);
  });
});

test("answers titles itself, and keeps what a script throws", async () => {
  const { provider, post } = await serve(() => Promise.reject("broken"));
  const title = await post({ messages: [{ role: "system", content: "You are a title generator." }] });
  expect(await title.text()).toContain("Mock title");
  expect((await post()).status).toBe(400);
  expect(provider.scriptErrors).toEqual(["broken"]);
});
