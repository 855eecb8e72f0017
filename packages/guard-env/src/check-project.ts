import { lstatSync } from "node:fs";
import { type CliContext, type CliResult, describeProblem, GimbalError } from "@opencode-gimbal/core";
import { counted, followTree, realPath } from "@opencode-gimbal/files";
import { createDiscovery } from "./learn/discovery";
import { LARGEST_FILE_BYTES, statOf, textOf } from "./learn/disk";
import { type Closure, createVault } from "./learn/vault";
import { createPathPolicy } from "./paths/path-policy";
import { labelOf } from "./placeholder";
import { Records } from "./records";
import { safeSettings } from "./safe-settings";
import { section } from "./schema";
import { undeclaredIn } from "./scrub/undeclared";

interface Finding {
  path: string;
  state: "closed" | "masked" | "allowed";
  why: string;
  /** The names of its secrets. */
  keys: string[];
}

const WHY_CLOSED: Record<Closure, string> = {
  denied: "guardEnv.deny names it",
  "key-file": "it is a key or a store of keys",
  unread: "it may hold secrets, and is unreadable or over 16 MB",
  "holds-secrets": "it is a file for secrets, and holds some",
};
const HEADINGS = { closed: "Closed to the agent", masked: "Open, with values masked", allowed: "Opened by you" };
const MANY_PATHS = 20_000;
const MOST_KEYS_SHOWN = 8;

/** `gimbal guard check`: judges each file under `written` as the guard would when the agent reads it. */
export async function checkProject(written: string | undefined, context: CliContext): Promise<CliResult> {
  const { env, checkout: project } = context;
  const resolved = await context.settings(section);
  const { enabled } = resolved;
  const problems = new Set([...(resolved.broken?.problems ?? []), ...resolved.problems]);
  for (const problem of problems) context.warn(describeProblem(problem));
  if (!enabled) return { data: { enabled, files: [] }, text: "The guard is off, since guardEnv.enabled is false." };

  const store = await context.store();
  const { settings } = safeSettings(store, project, resolved);
  const policy = createPathPolicy({ ...settings, project, env });
  const target = written === undefined ? project : policy.resolve(written, context.directory);
  const stats = statOf(target);
  if (!stats)
    throw new GimbalError({ code: "usage", message: `${target} does not exist.`, fix: "Name a file or a folder." });
  const records = new Records(store);
  const vault = createVault({ policy, project, env, isModelsOwn: (value) => records.wasWritten(value) });
  const discovery = createDiscovery({ project, env, policy, vault });
  await discovery.search();
  const isRealTarget = realPath(target) === target;
  const tree = followTree(target);
  const listed = stats.isDirectory() ? (await tree.changes()).paths : [target];
  tree.close();
  discovery.stop();

  if (listed.length > MANY_PATHS) context.warn(`Checking ${counted(listed.length, "path")}…`);
  const verdicts = listed.flatMap((path) => {
    const own = lstatSync(path, { throwIfNoEntry: false });
    if (!(own?.isSymbolicLink() ? statOf(path) : own)?.isFile()) return [];
    // Following each file's links would take longer than reading it, and nearly all are ordinary source.
    const isOrdinary = own?.isFile() && isRealTarget && policy.kindByName(path) === "open";
    const mayHoldSecrets = !isOrdinary || undeclaredIn(textOf(path) ?? "").length > 0;
    return [{ path, isOrdinary, ...(mayHoldSecrets ? vault.learnFile(path) : { keys: [] }) }];
  });
  const opened = records.opened().map(({ path }) => path);
  const { scrub } = vault.scrubbers(opened);

  const files = verdicts.flatMap(({ path, isOrdinary, closure, keys }): Finding[] => {
    const found = (state: Finding["state"], why: string, names: string[] = []) => [
      { path: scrub(policy.show(path)), state, why, keys: names.map((name) => labelOf(scrub(name))) },
    ];
    if (opened.includes(isOrdinary ? path : realPath(path))) return found("allowed", "/guard allow opened it for good");
    if (closure) return found("closed", WHY_CLOSED[closure], keys);
    const masked = new Set<string>();
    scrub(textOf(path, LARGEST_FILE_BYTES) ?? "", masked, { file: policy.show(path) });
    if (masked.size > 0) return found("masked", "it holds secrets among other text", [...masked]);
    return !isOrdinary && policy.kindOf(path) !== "open" && policy.allowedBy(path)
      ? found("allowed", "guardEnv.allow names it")
      : [];
  });
  return { data: { enabled, checked: verdicts.length, files }, text: describe(files, verdicts.length) };
}

function describe(files: Finding[], checked: number): string {
  const groups = Object.entries(HEADINGS).flatMap(([state, heading]) => {
    const lines = files.filter((file) => file.state === state).map(describeFile);
    return lines.length > 0 ? [heading, ...lines, ""] : [];
  });
  const count = `Checked ${counted(checked, "file")}.`;
  const advice = files.some(({ state }) => state !== "allowed")
    ? "To open one, type /guard allow <file> in OpenCode."
    : "Nothing is closed or masked.";
  return [...groups, `${count} ${advice}`].join("\n");
}

function describeFile({ path, why, keys }: Finding): string {
  const more = keys.length > MOST_KEYS_SHOWN ? ` and ${keys.length - MOST_KEYS_SHOWN} more` : "";
  const names = keys.length > 0 ? ` (${keys.slice(0, MOST_KEYS_SHOWN).join(", ")}${more})` : "";
  return `  ${path.replace(/\p{Cc}/gu, "?")}: ${why}${names}`;
}
