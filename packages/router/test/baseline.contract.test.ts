import { call, hosts, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const AUTO = { model: "gimbal/auto", title: "t" };
const ask = async (oc, message) => {
  const from = oc.provider.turns.length;
  expect((await oc.run(message, AUTO)).exitCode).toBe(0);
  return oc.provider.turns.slice(from).map(({ model }) => model);
};

test.each(hosts)(
  "%s: only evidence or a request goes above the baseline, and a loop does not stay there",
  async (host) => {
    const oc = await openCode(host, {
      plugins: ["router"],
      config: { enabled_providers: ["a", "gimbal"] },
      gimbal: { router: { baseline: "a/mid", tiers: { fast: "a/small", medium: "a/big", heavy: "a/big" } } },
      script: () => "Done",
    });
    expect(await ask(oc, "Do a security audit of the api")).toEqual(["mid"]);

    oc.provider.script = steps(...["a", "b", "c"].map((name) => ({ tools: [call.write(name, "x")] })), "Done");
    expect(await ask(oc, "commit and push")).toEqual(["small", "small", "small", "mid"]);

    oc.provider.script = ({ step }) => (step < 8 ? { tools: [call.shell("echo took $$ ms; exit 1")] } : "Stuck");
    expect((await ask(oc, "Fix the date parsing")).join(" ")).toBe("mid mid mid big big big mid mid mid");
  },
);
