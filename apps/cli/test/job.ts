import { fileURLToPath } from "node:url";
import { startProcess } from "@opencode-gimbal/mock-provider/sandbox";
import { call, openCode } from "@opencode-gimbal/testkit";

const CLI = fileURLToPath(new URL("../dist/gimbal.js", import.meta.url));

export const CHECK = "node --test";
export const SUM = { wrong: "exports.sum = (a, b) => a - b;\n", right: "exports.sum = (a, b) => a + b;\n" };
export const TEST =
  'require("node:test")("adds", () => {\n  require("node:assert").equal(require("./sum.js").sum(2, 1), 3);\n});\n';
export const shell = (command) => ({ tools: [call.shell(command)] });
export const writes = (path, text) => shell(`cat > ${path} <<'END'\n${text}END`);

/** A project whose one test fails, in an OpenCode that has the bundle. */
export async function project(host, { files, config, ...options } = {}) {
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    ...options,
    config: { enabled_providers: ["a", "b", "gimbal"], ...config },
    files: { "sum.js": SUM.wrong, "sum.test.js": TEST, ...files },
  });
  const start = (args, input = "", folder = ".") =>
    startProcess(process.execPath, [CLI, ...args], { cwd: oc.path(folder), env: oc.env, input });
  const json = async (args, input?) => {
    const { exitCode, stdout, stderr } = await start([...args, "--json"], input).result;
    if (!stdout) throw new Error(`gimbal ${args.join(" ")} exited with ${exitCode}: ${stderr}`);
    return { exitCode, stderr, data: JSON.parse(stdout) };
  };
  const job = async (script, ...args) => {
    oc.provider.script = script;
    const { data, ...rest } = await json(["run", "--opencode", oc.binary, ...args], "Make the test pass");
    return { ...rest, ...data };
  };
  return { oc, start, json, job };
}
