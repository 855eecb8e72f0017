import { type CliContext, type CliInput, type CliResult, printable } from "@opencode-gimbal/core";
import { counted, table } from "@opencode-gimbal/files";
import { withoutSecrets } from "../convert/secrets";
import { describeDefinition, describeProblem, safeLines, shortPath } from "../report";
import { finish } from "./finish";
import { screenSources } from "./screen";
import { select } from "./select";

export async function list(input: CliInput, context: CliContext): Promise<CliResult> {
  const { sources, problems } = select(input, context);
  const rows = sources.map(({ definition: { kind, name }, format, file }) => ({ kind, name, format, file }));
  const lines = table(
    rows.map(({ kind, name, format, file }) => [kind, name, format, shortPath(file, context.directory)].map(printable)),
  );
  return finish(context, problems, {
    data: { definitions: rows },
    text: lines.join("\n") || 'There are none here. Make one with "gimbal agents new <name>".',
  });
}

export async function show(input: CliInput, context: CliContext): Promise<CliResult> {
  const { sources, problems } = select(input, context);
  const scrub = await screenSources(sources, context);
  const lines: string[] = [];
  const definitions = sources.map(({ definition: read, format, file, extras }) => {
    const definition = read.kind === "mcp" ? withoutSecrets(read, scrub).server : read;
    const otherKeys = Object.keys(extras);
    lines.push(`${definition.kind} ${definition.name} (${format}, ${shortPath(file, context.directory)})`);
    if (otherKeys.length > 0) lines.push(`other keys: ${otherKeys.join(", ")}`);
    lines.push(...describeDefinition(definition), "");
    const files = definition.kind === "skill" ? definition.files.map(({ path }) => path) : undefined;
    return { ...definition, format, file, otherKeys, files };
  });
  return finish(context, problems, { data: { definitions }, text: safeLines(lines).trimEnd() });
}

export async function validate(input: CliInput, context: CliContext): Promise<CliResult> {
  const { sources, problems } = select(input, context);
  const remarks = sources.flatMap(({ file, remarks }) => remarks.map((remark) => ({ file, ...remark })));
  const seen = new Map<string, string>();
  for (const { definition, format, file } of sources) {
    const id = `${format} ${definition.kind} ${definition.name}`;
    if (seen.has(id)) remarks.push({ file, cause: `It has the same name as ${seen.get(id)}. Rename one.` });
    seen.set(id, shortPath(file, context.directory));
    if (definition.kind === "agent" && !definition.description)
      remarks.push({ file, cause: "It has no description. Say when the agent is to be used." });
    if (definition.kind === "mcp" && withoutSecrets(definition).losses.length > 0)
      remarks.push({ file, cause: `"${definition.name}" holds a secret. Refer to a variable instead.` });
  }
  const errors = [...problems, ...remarks.filter(({ rejected }) => rejected)];
  const warnings = remarks.filter(({ rejected }) => !rejected);
  const summary = `${counted(sources.length, "definition")}, ${counted(errors.length, "error")}, ${counted(warnings.length, "warning")}.`;
  const text = [...warnings.map((warning) => describeProblem(warning, context.directory)), summary].join("\n");
  return finish(context, errors, {
    data: { definitions: sources.length, warnings },
    text,
    failed: input.options.strict === true && warnings.length > 0,
  });
}
