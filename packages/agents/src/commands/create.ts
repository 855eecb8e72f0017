import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { CliContext, CliInput, CliResult } from "@opencode-gimbal/core";
import { convert } from "../convert/convert";
import type { Agent } from "../model";
import { READ_ONLY } from "../permissions/rules";
import { safeLines, shortPath } from "../report";
import { surroundingsOf } from "../sync/surroundings";
import { slug } from "../text/slug";
import { formatNamed, settingsOf, usage } from "./input";

export async function create({ args: [name = ""], options }: CliInput, context: CliContext): Promise<CliResult> {
  if (!name || slug(name) !== name)
    throw usage(
      `"${name}" cannot name an agent.`,
      `Use lower-case letters, digits and hyphens, such as ${slug(name) || "reviewer"}.`,
    );
  const settings = await settingsOf(context);
  const format = formatNamed(options.to) ?? settings.from ?? "opencode";
  const description = typeof options.description === "string" ? options.description : `Say here when to use ${name}.`;
  const permissions = options.readOnly ? [...READ_ONLY] : [];
  const definition: Agent = {
    kind: "agent",
    name,
    description,
    prompt: "Write the agent's instructions here.",
    mode: "subagent",
    permissions,
  };
  const source = { definition, format, file: "", extras: {}, losses: [], remarks: [] };
  const { outputs, losses } = convert(source, format, {
    ...settings,
    ...surroundingsOf(context.checkout, context.env),
    widen: false,
  });

  // The files are the person's from the start, so they stay out of the record.
  const files = outputs.map(({ path, content }) => ({ file: join(context.checkout, path), content }));
  const taken = files.find(({ file }) => existsSync(file) && !file.endsWith("agent.schema.json"));
  if (taken) throw usage(`${taken.file} exists already.`, "Choose another name.");
  const fresh = files.filter(({ file }) => !existsSync(file));
  for (const { file, content } of fresh) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { flag: "wx" });
  }
  const lines = [
    ...fresh.map(({ file }) => `Created ${shortPath(file, context.directory)}`),
    ...losses.map(({ effect, detail }) => `${effect}: ${detail}`),
  ];
  return { data: { files: fresh.map(({ file }) => file), losses }, text: safeLines(lines) };
}
