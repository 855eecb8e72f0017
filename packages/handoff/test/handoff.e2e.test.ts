import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { call, hosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { chatServer } from "./servers";

const SECRET = "Zq8vLk2Xw7Rt5Yp3Nm9Bc4Hd";
const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);
const SHIP = `name: ship
description: Ships
steps:
  - { id: plan, type: agent, prompt: Write a plan }
  - { id: check, type: approval, prompt: "Is this right? {{steps.plan.output}}", revise: plan }
  - { id: go, type: script, run: touch shipped }
`;

const shell = (command) => ({ tools: [call.shell(command)] });
const results = (request) => request.toolResults.map(({ text }) => text);
const scripted = (scripts) => (request) =>
  Object.entries(scripts).find(([start]) => request.prompt.includes(start))?.[1](request) ?? `Heard: ${request.prompt}`;

function storedFiles(oc): string[] {
  const folder = join(oc.env.XDG_DATA_HOME ?? oc.path("~/.local/share"), "opencode-gimbal");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return files.filter((file) => statSync(file).isFile());
}

test.each(hosts)("%s: an owner approves, answers and steers from the chat, and nobody else can", async (host) => {
  const chat = await chatServer("telegram");
  const options = ["Red", "Blue"].map((label) => ({ label, description: `Paints it ${label}` }));
  const question = {
    tools: [call.tool("question", { questions: [{ question: "Which colour?", header: "Colour", options }] })],
  };
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    gimbal: { handoff: { telegram: { ...chat.settings, token: "{env:BOT}" } } },
    env: { BOT: chat.secrets[0] },
    config: { permission: { bash: "ask", edit: "ask" } },
    files: { ".env": `API_KEY=${SECRET}\n` },
    script: scripted({
      Deploy: steps(
        shell("touch first"),
        { tools: [call.write("second", `Key ${SECRET}\n`)] },
        question,
        `Used ${SECRET} and ${chat.secrets[0]}`,
      ),
      Clean: steps(shell("> emptied; touch third"), "Cleaned"),
      Hang: () => ({ hang: "after-headers" }),
    }),
  });
  const tui = await oc.tui();
  await tui.submit("Hello");
  // OpenCode 2 drops an Enter that comes while it is still starting.
  if (host === "v2") await until(async () => oc.provider.requests.length > 0 || tui.keys("Enter"));
  await tui.waitFor("Heard: Hello");
  await tui.submit("/handoff on");
  await chat.sees("Handed off");
  expect(chat.transcript).not.toContain("Heard: Hello");
  await tui.waitFor("Handed off to Telegram");
  await tui.keys("Escape");

  chat.say("Deploy for a stranger", { from: "stranger" });
  chat.say("Deploy it");
  const first = await chat.sees("touch first", 'Always allow "touch *"');
  chat.tap(first, "Allow once", "stranger");
  chat.tap(first, "Allow once", "guest");
  chat.say("status");
  await chat.sees("Waiting for an answer.", "It has cost $");
  expect(existsSync(oc.path("first"))).toBe(false);
  chat.tap(first, "Allow once");

  const second = await chat.sees("second", "+ Key ");
  expect(existsSync(oc.path("first"))).toBe(true);
  chat.tap(first, "Allow once");
  await chat.sees("That request is over");
  expect((await chat.sees("touch first", "Answered: Allow once")).buttons).toEqual([]);
  chat.say("Use the script instead", { replyTo: second });
  await chat.sees("Which colour?", "2. Blue: Paints it Blue");
  chat.say("2");
  await chat.sees("Used ");
  expect(results(oc.provider.turns.at(-1)).slice(1)).toEqual([
    expect.stringContaining("Use the script instead"),
    expect.stringContaining("Blue"),
  ]);
  expect(existsSync(oc.path("second"))).toBe(false);

  // The terminal is first this time.
  chat.say("Clean up");
  const third = await chat.sees("> emptied; touch third");
  await tui.waitFor("Allow once");
  await tui.keys("Escape");
  await chat.sees("touch third", "This was settled in OpenCode.");
  chat.tap(third, "Allow once");

  chat.say("agent plan");
  chat.say("Think");
  await chat.sees("This is the plan agent");
  const { script } = oc.provider;
  oc.provider.script = () => "Carried on";
  chat.say("Agent build");
  chat.say("Carry on");
  await chat.sees("Carried on");
  oc.provider.script = script;
  const agents = (await oc.ledger()).filter(({ purpose }) => purpose === "turn").map(({ agent }) => agent);
  expect(agents.slice(-2)).toEqual(["plan", "build"]);

  chat.say("Hang on");
  await until(() => oc.provider.turns.some(({ prompt }) => prompt.includes("Hang on")));
  chat.say("Stop.");
  await chat.sees("Stopped.");
  chat.say("handback");
  await chat.sees("Handed back.");
  await tui.waitFor("Handed back from");

  expect(existsSync(oc.path("third"))).toBe(false);
  expect(oc.provider.requests.filter(({ rawBody }) => rawBody.includes("for a stranger"))).toEqual([]);
  expect((await oc.decisions()).filter(({ kind }) => ["fault", "chat-trouble"].includes(kind))).toEqual([]);
  const stored = storedFiles(oc)
    .map((file) => readFileSync(file, "latin1"))
    .join();
  expect(stored).toContain("CREATE TABLE outbox");
  for (const secret of [SECRET, ...chat.secrets]) {
    expect([chat.transcript, oc.log(), stored].map((text) => text.includes(secret))).toEqual([false, false, false]);
  }
});

test.each(hosts)(
  "%s: over sockets, a message starts a conversation, a cap is raised and a guest only reads",
  async (host) => {
    const [slack, lark] = [await chatServer("slack"), await chatServer("lark", { isGroup: true })];
    const oc = await openCode(host, {
      plugins: ["gimbal"],
      gimbal: {
        budget: { sessionRequests: 2 },
        handoff: { detail: "important", slack: slack.settings, lark: lark.settings },
      },
      files: { "notes.txt": "The port is 8123.\n" },
      script: scripted({
        "What is the port": steps({ tools: [call.read("notes.txt")] }, shell("touch by-guest"), "It is 8123."),
        Build: steps({ tools: [call.write("made.txt", "x\n")] }, shell("exit 3"), "Unreached"),
        "Go on.": () => "Built <!channel>",
      }),
    });
    await oc.tui();
    slack.say("Build this", { file: { name: "shot.png", bytes: PIXEL } });
    const offer = await lark.sees("Budget cap reached", "Raise it to 4 requests");
    expect(oc.provider.turns[0].rawBody).toContain("data:image/png;base64,");
    await slack.sees("Changed made.txt");
    await slack.sees("Failed with 3: $ exit 3");
    lark.tap(offer, "Raise it");
    await slack.sees("Built <!channel>");
    expect((await slack.sees("Budget cap reached", "Answered: Raise it")).buttons).toEqual([]);

    lark.say("Lunch, anyone?");
    lark.say("cap sessionRequests 50", { mention: true });
    await lark.sees("budget.sessionRequests is now 50 requests");
    lark.say("What is the port?", { from: "guest", mention: true });
    await lark.sees("It is 8123.");
    const asked = oc.provider.turns.at(-1);
    expect(results(asked)[0]).toContain("The port is 8123.");
    expect(asked.rawBody).not.toContain("Build this");
    expect(existsSync(oc.path("by-guest"))).toBe(false);
    expect(oc.provider.requests.filter(({ rawBody }) => rawBody.includes("Lunch"))).toEqual([]);
    expect([slack.overlaps, lark.overlaps]).toEqual([0, 0]);
  },
);

test.each(hosts)(
  "%s: a workflow's gate takes a note and an approval, and a steer joins a running turn",
  async (host) => {
    const chat = await chatServer("lark");
    const oc = await openCode(host, {
      plugins: ["gimbal"],
      gimbal: { handoff: { alerts: "always", lark: chat.settings } },
      files: { ".opencode/workflows/ship.yaml": SHIP },
      script({ prompt, step }) {
        if (prompt.includes("Write a plan")) return prompt.includes("smaller") ? "Plan B" : "Plan A";
        if (prompt.includes("Also this")) return "Did both";
        return step === 0 ? shell("touch started; until [ -e go ]; do sleep 0.05; done") : "Did one";
      },
    });
    await oc.tui();
    chat.say("workflow: start ship");
    const first = await chat.sees("Plan A", "$ touch shipped", "Cancel the workflow");
    chat.say("Make it smaller", { replyTo: first });
    const second = await chat.sees("Plan B", "Cancel the workflow");
    chat.tap(first, "Approve");
    await chat.sees("That request is over");
    expect(existsSync(oc.path("shipped"))).toBe(false);
    chat.tap(second, "Approve");
    await chat.sees("is complete");
    expect(existsSync(oc.path("shipped"))).toBe(true);

    chat.say("new: Long work");
    await until(() => existsSync(oc.path("started")));
    chat.say("Also this");
    chat.say("status");
    await chat.sees("Working for");
    oc.write({ go: "" });
    await chat.sees("Long work]", "Did both");
    expect(chat.transcript).not.toContain("The turn has ended");

    chat.say("list");
    chat.tap(await chat.sees("Which conversation"), "workflow: start ship");
    await chat.sees("Which conversation", "Answered");
    chat.say("workflow: status");
    await until(() => chat.shown.filter(({ text }) => text.includes("is complete")).length === 2);
  },
);

test.each(hosts)(
  "%s: a service that hangs changes no request and holds up no turn, and a project can set none",
  async (host) => {
    const [chat, planted] = [await chatServer("telegram"), await chatServer("slack")];
    chat.hangs = true;
    const oc = await openCode(host, { plugins: ["handoff"], script: steps(shell("true"), "Done") });
    await oc.run("Work", { title: "t" });
    expect(storedFiles(oc).filter((file) => file.includes("chat.db"))).toEqual([]);
    oc.write({
      "~/.config/opencode/gimbal.jsonc": { handoff: { alerts: "always", telegram: chat.settings } },
      ".opencode/gimbal.jsonc": {
        handoff: { slack: planted.settings, telegram: { apiUrl: planted.url, owners: ["44"] } },
      },
    });
    expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
    const [bare, , withChat] = oc.provider.turns;
    expect(withChat.rawBody.length).toBe(bare.rawBody.length);
    expect(chat.bodies.join()).toContain("Done");
    expect(planted.bodies).toEqual([]);
  },
);
