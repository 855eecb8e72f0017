import { dirname, resolve } from "node:path";
import { type BrokenSettings, describeProblem, type Problem } from "@opencode-gimbal/core";
import { configFolders, readText } from "@opencode-gimbal/files";

const MOST_BYTES = 16 * 1024 * 1024;

/**
 * Broken settings may hold a folder rule, so a provider that they name gets no request until they are mended.
 * The last good settings would not do, since the mistake may be in a new rule. A project cannot set pools, so its
 * faults hold nothing. The function that is returned says why a provider is held, if it is.
 */
export function heldProviders(
  broken: BrokenSettings | undefined,
  env: NodeJS.ProcessEnv,
): (provider: string) => string | undefined {
  const isUsers = ({ file }: Problem) =>
    configFolders(env).some((folder) => resolve(folder) === resolve(dirname(file))) ||
    (file.endsWith("(plugin options)") && !file.startsWith("the project"));
  const problems = broken?.raw.enabled === false ? [] : (broken?.problems ?? []);
  const suspects = problems.filter(isUsers).map((problem) => ({
    problem,
    text: problem.key === undefined ? sectionText(problem.file) : JSON.stringify({ raw: broken?.raw }).toLowerCase(),
  }));
  return (provider) => {
    const asKey = new RegExp(`[^\\w.-]${provider.toLowerCase().replace(/[^\w-]/g, ".")}(["'”]|\\s*:)`);
    const suspect = suspects.find(({ text }) => text === undefined || asKey.test(text));
    return suspect && describeProblem(suspect.problem);
  };
}

/** From the section's name on. Undefined when the file cannot be read at all, and so might name any provider. */
function sectionText(file: string): string | undefined {
  const read = readText(file, MOST_BYTES);
  if ("fault" in read) return read.fault === "not-a-file" ? "" : undefined;
  const text = read.text.toLowerCase();
  return text.includes("multiauth") ? text.slice(text.indexOf("multiauth")) : "";
}
