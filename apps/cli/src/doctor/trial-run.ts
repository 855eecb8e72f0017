import { failure, type Script } from "@opencode-gimbal/mock-provider";
import { call } from "@opencode-gimbal/mock-provider/sandbox";
import { inSandbox } from "../demo/in-sandbox";
import type { OpenCode } from "../opencode/find-opencode";
import { type Finding, findings } from "./finding";

const TIME_LIMIT_MS = 120_000;
const gimbal = { router: { baseline: "north/mid" }, fallback: { chains: { "north/*": ["south/mid"] } } };

/** North runs a command and then hits its rate limit. South reports what the command printed. */
const script: Script = ({ provider, step, toolResults }) => {
  if (step === 0) return { tools: [call.shell('node -p "6 * 7"')] };
  return provider === "north"
    ? failure(429, { headers: { "retry-after": "600" } })
    : `It is ${toolResults[0]?.text.trim()}.`;
};

export async function trialRun(opencode: OpenCode): Promise<Finding[]> {
  const { exitCode, stdout, stderr } = await inSandbox(opencode, { script, gimbal }, (sandbox) =>
    sandbox.run("Add a script that multiplies two numbers", { title: "Trial", timeoutMs: TIME_LIMIT_MS }),
  );
  const fault = {
    message: `Gimbal did not carry a task past a failing provider in OpenCode ${opencode.version}. ${stderr.trim().slice(-300)}`,
    fix: "Update Gimbal and OpenCode. Gimbal is tested on OpenCode 1.19.5 and 2.2.5.",
  };
  const finished = exitCode === 0 && stdout.includes("It is 42");
  return findings("trial", [!finished && fault], "Gimbal loads, routes and fails over in this OpenCode.");
}
