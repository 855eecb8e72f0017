import { existsSync } from "node:fs";
import { call, failure, hosts, onlyHosts, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { chatServer } from "./servers";

test.each(hosts)("%s: a headless run reports its failure or its answer before it exits", async (host) => {
  const chat = await chatServer("telegram");
  let isDown = true;
  const oc = await openCode(host, {
    plugins: ["handoff"],
    gimbal: { handoff: { alerts: "always", telegram: chat.settings } },
    script: () => (isDown ? failure(400) : "All done"),
  });
  await oc.run("Work", { title: "Nightly" });
  isDown = false;
  expect(await oc.run("Work", { title: "Nightly" })).toMatchObject({ exitCode: 0, stdout: "All done\n" });
  expect(chat.shown.map(({ text }) => text)).toEqual([
    expect.stringMatching(/The turn failed\..*Bad Request/),
    expect.stringMatching(/^\[\S+ · Nightly\]\nAll done$/),
  ]);
});

// OpenCode 1 gives a plugin no moment at which a headless permission can wait.
test.each(onlyHosts("v2"))(
  "%s: a headless permission waits for the phone, unless the service is dead",
  async (host) => {
    const chat = await chatServer("telegram");
    const oc = await openCode(host, {
      plugins: ["handoff"],
      gimbal: { handoff: { alerts: "always", telegram: chat.settings } },
      config: { permission: { bash: "ask" } },
      script: (request) => steps({ tools: [call.shell(`> log; touch ${request.prompt}`)] }, "Done")(request),
    });
    const running = oc.start("allowed", { title: "t" });
    chat.tap(await chat.sees("> log; touch allowed"), "Allow once");
    expect((await running.result).exitCode).toBe(0);

    chat.close();
    expect((await oc.run("not-shown", { title: "t" })).timedOut).toBe(false);
    expect([existsSync(oc.path("allowed")), existsSync(oc.path("not-shown"))]).toEqual([true, false]);
  },
);
