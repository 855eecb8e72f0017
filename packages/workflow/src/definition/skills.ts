import { dirname, join } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { configFolders, homeFolder, realPathWithin, tryReadText } from "@opencode-gimbal/files";
import { splitMarkdown } from "@opencode-gimbal/files/front-matter";

const MOST_BYTES = 256 * 1024;
const SHARED_FOLDERS = [".claude/skills", ".agents/skills"];

/** A skill's instructions, from the places where OpenCode looks for them. */
export function findSkill(root: string, name: string): string | undefined {
  const files = (base: string, folders: string[]) => folders.map((folder) => join(base, folder, name, "SKILL.md"));
  const inProject = files(root, [".opencode/skills", ".opencode/skill", ...SHARED_FOLDERS]).filter(
    // A link in a cloned repository must not pass off another file as a skill.
    (file) => realPathWithin(root, file)?.endsWith(".md"),
  );
  const global = configFolders().flatMap((folder) => files(folder, ["skills", "skill"]));
  for (const file of [...inProject, ...global, ...files(homeFolder(), SHARED_FOLDERS)]) {
    const text = tryReadText(file, MOST_BYTES);
    if (text === undefined) continue;
    const body = bestEffort(() => splitMarkdown(text).body) ?? text;
    return `Follow the skill "${name}". Its files are in ${dirname(file)}.\n\n${body}`;
  }
  return undefined;
}
