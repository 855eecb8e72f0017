import { type CliContext, type CliResult, readDecisions, readLedger } from "@opencode-gimbal/core";
import { failure, type Script } from "@opencode-gimbal/mock-provider";
import { call } from "@opencode-gimbal/mock-provider/sandbox";
import { createContext } from "../context";
import { features } from "../features";
import { findOpenCode } from "../opencode/find-opencode";
import { runJob } from "../run/run-job";
import { inSandbox } from "./in-sandbox";

const TASK = "Make the test of slug.cjs pass";
const CHECK = "node slug.test.cjs";
const slug = (body: string) => `module.exports = (title) => ${body};\n`;

const files = {
  "slug.cjs": slug("title"),
  "slug.test.cjs": 'require("node:assert").equal(require("./slug.cjs")("Hello, World!"), "hello-world");\n',
};

const gimbal = {
  router: { baseline: "north/big" },
  fallback: { chains: { "north/mid": ["south/mid"] } },
  verify: { retries: 1 },
};

/** The small model gets it wrong and says that it is done. The middle one reads the code, and then hits its rate limit. */
const script: Script = ({ modelId, toolResults, messages }) => {
  const usage =
    toolResults.length === 0
      ? { input: 20, cacheWrite: 9000, output: 160 }
      : { input: 300, cacheRead: 9000, output: 120 };
  const write = (body: string) => ({ tools: [call.write("slug.cjs", slug(body))], usage });
  if (toolResults.length === 0) return { tools: [call.read("slug.cjs")], usage };
  if (modelId === "north/small") {
    const isDoubted = messages.some(({ text }) => text.includes("<check-output>"));
    return toolResults.length === 1
      ? write("title.toLowerCase()")
      : { text: isDoubted ? "It is fixed now." : "Done. All tests pass.", usage };
  }
  if (modelId === "north/mid") return failure(429, { headers: { "retry-after": "600" } });
  if (toolResults.length > 1) return { text: "slug.cjs now joins the words with hyphens.", usage };
  return { ...write('title.toLowerCase().match(/[a-z0-9]+/g).join("-")'), usage: { input: 9300, output: 140 } };
};

/** One real `gimbal run`, of which only the providers are scripted. */
export async function runDemo(named: unknown, context: CliContext): Promise<CliResult> {
  const opencode = await findOpenCode(named, context.env);
  context.warn("This job runs against scripted providers, in a throw-away folder, with no key and no network.");
  context.warn(`$ gimbal run --check "${CHECK}" "${TASK}"`);
  return inSandbox(opencode, { script, gimbal, files }, async ({ project: directory, env }) => {
    const say = (text: string) => context.warn(text.trimEnd());
    const terminal = { directory, env, isTty: false, stdin: () => context.stdin, out: say, err: say };
    const inside = createContext({ terminal, features, json: false });
    try {
      const options = { check: CHECK, maxUsd: "1", maxMinutes: "10", opencode: opencode.binary };
      const { data, text, exitCode } = await runJob({ args: [TASK], options }, inside);
      const store = await inside.store();
      const record = { decisions: readDecisions(store), steps: readLedger(store), totalUsd: data.costUsd };
      return {
        data: { opencode: opencode.version, finished: exitCode === 0, ...data, ...record },
        text: `\n${text}`,
        exitCode: exitCode ? 1 : 0,
      };
    } finally {
      await inside.close();
    }
  });
}
