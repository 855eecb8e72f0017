import { call, hosts, openCode, summary } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { openRecords } from "../src/records";
import { cachingProvider } from "./caching-provider";

const STEPS = 70;
const cost = { input: 3, output: 15, cacheRead: 0.3, cacheWrite: 3.75 };
const models = { mid: { cost, context: 1_000_000 } };
const cases = hosts.flatMap((host) =>
  ["openai", "anthropic", "responses", "gemini"].map((protocol) => [host, protocol]),
);
const page = (n) =>
  Array.from({ length: 160 }, (_, line) => `Line ${line} of page ${n} says nothing of any importance at all.`).join(
    "\n",
  );

test.each(cases)(
  "%s %s: a long turn is compacted and finishes, and its parts match the request",
  async (host, protocol) => {
    let taken = 0;
    const oc = await openCode(host, {
      plugins: ["context"],
      gimbal: { context: { compact: true } },
      providers: { a: { protocol, models } },
      files: Object.fromEntries([
        ["AGENTS.md", page("rules")],
        ...Array.from({ length: STEPS }, (_, n) => [`pages/${n}.txt`, page(n)]),
      ]),
      script: cachingProvider((request) => {
        if (request.purpose === "compaction") return summary("Some pages are read.");
        return ++taken < STEPS ? { tools: [call.read(`pages/${taken}.txt`)] } : { text: "Done" };
      }),
    });
    const run = await oc.run("Read every page of the purple manual", { title: "Pages" });
    expect(run, run.stderr.slice(-2000)).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/Done\s*$/) });

    const { requests, turns } = oc.provider;
    const summaries = requests.filter(({ purpose }) => purpose === "compaction");
    expect([turns.length, summaries.length]).toEqual([STEPS, 1]);
    const [before, after] = [requests[summaries[0].index - 1], requests[summaries[0].index + 1]];
    expect(after.rawBody.length).toBeLessThan(before.rawBody.length / 3);
    expect(after.prompt).toContain("Read every page of the purple manual");

    const decided = (await oc.decisions()).map(({ kind, facts }) => facts.cause ?? kind);
    expect(decided).toEqual(after.usage.input > 4000 ? ["compaction", "compaction"] : ["compaction"]);

    const last = turns.at(-1);
    const { parts } = await oc.store((store) => openRecords(store).read(last.sessionId));
    const sum = (key, kind) => parts.reduce((total, part) => total + (!kind || part.kind === kind ? part[key] : 0), 0);
    const counted = last.usage.input + last.usage.cacheRead;
    expect(sum("tokens")).toBe(counted);
    expect(sum("usd")).toBeCloseTo(
      (await oc.ledger()).reduce((total, { costUsd }) => total + costUsd, 0),
      9,
    );
    const expected = { file: last.toolResults.map(({ text }) => text).join(""), instructions: page("rules") };
    for (const [kind, text] of Object.entries(expected))
      expect(Math.abs(sum("tokens", kind) - text.length / 4) / counted).toBeLessThan(0.05);
    expect(parts).toContainEqual(expect.objectContaining({ kind: "file", name: `pages/${STEPS - 1}.txt` }));
  },
);
