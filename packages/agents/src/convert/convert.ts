import { posix } from "node:path";
import schema from "../../agent.schema.json";
import { FORMATS, readerOf } from "../formats";
import { SCHEMA_FILE } from "../formats/agent-json";
import { withHidingPolicy } from "../formats/codex-policy";
import type { Codec, Format, ServerCodec, WriteOptions } from "../formats/format";
import {
  type Agent,
  type Command,
  type Conversion,
  type FormatName,
  type Instruction,
  type Loss,
  loss,
  MAIN_RULE,
  type Output,
  type Server,
  type Skill,
  type Source,
} from "../model";
import { comparePermissions } from "../permissions/compare";
import { BUILT_IN, isGranted, READ_ONLY, type Rule } from "../permissions/rules";
import type { AgentsSettings } from "../schema";
import { withPlainPrices } from "../text/dollars";
import { Fields, present } from "../text/fields";
import { slug } from "../text/slug";
import { printFile } from "../text/syntax";
import { lossesOfExtras, lossesOfFields, lossesOfName, lossesOfPrompt, lossesOfSkill } from "./losses";
import { modelFor } from "./models";
import { maskSecrets, type Scrub, withoutSecrets } from "./secrets";

export interface ConvertOptions extends WriteOptions, Pick<AgentsSettings, "models" | "tiers"> {
  /** The permissions in OpenCode's own settings. */
  ambient: readonly Rule[];
  /** Where the target keeps its servers in this project. */
  serversAt(codec: ServerCodec): { path: string; key: string[] };
  /** The names of the agents that the target has in this project, or is being given. */
  agentsOf?(target: FormatName): readonly string[];
  /** Masks the secrets that the guard knows. */
  scrub?: Scrub;
}

const SCHEMA: Output = { path: SCHEMA_FILE, content: `${JSON.stringify(schema, null, 2)}\n` };
const skipped = (key: string, detail: string): Conversion => ({
  outputs: [],
  losses: [loss("dropped", key, `Not written. ${detail}`)],
});

/** Decides what to write for one definition, and what that loses. It touches no file. */
export function convert(source: Source, to: FormatName, options: ConvertOptions): Conversion {
  const { outputs, losses } = maskSecrets(convertKind(source, FORMATS[to], options), source, options.scrub);
  if (outputs.length === 0) return { outputs, losses };
  return { outputs, losses: [...source.losses, ...losses, ...(keepsExtras(source, to) ? [] : lossesOfExtras(source))] };
}

/** A skill is the same file in every tool, and each ignores the keys of the others. */
const keepsExtras = ({ definition, format }: Source, to: FormatName) =>
  definition.kind === "skill" && readerOf(to) === format;

function convertKind(source: Source, target: Format, options: ConvertOptions): Conversion {
  const { definition } = source;
  switch (definition.kind) {
    case "agent":
      return convertAgent({ ...source, definition }, target, options);
    case "command":
      return convertCommand({ ...source, definition }, target, options);
    case "skill":
      return convertSkill({ ...source, definition }, target);
    case "rule":
      return convertRule({ ...source, definition }, target, options);
    case "mcp":
      return convertServer(definition, target, options);
  }
}

/** Writes a definition and reads it back, so that no writer has to know what it loses. */
function roundTrip<Value extends Agent | Command | Instruction>(
  codec: Codec<Value>,
  value: Value,
  target: Format,
  options: WriteOptions,
) {
  const path = codec.paths[0].replace("*", value.name);
  const { data, body, beside = {} } = codec.write(value, options);
  const back = codec.read(new Fields({ data: present(data), body }), {
    name: value.name,
    readBeside: (file) => beside[file] ?? "",
  });
  const others = Object.entries(beside).map(([file, content]) => ({ path: posix.join(path, "..", file), content }));
  const outputs: Output[] = [{ path, content: printFile(path, { data, body }) }, ...others];
  const losses = lossesOfFields(value, back, target);
  if (body.length > (codec.mostCharacters ?? Number.POSITIVE_INFINITY))
    losses.push(
      loss("changed", "prompt", `It is longer than the ${codec.mostCharacters} characters that ${target.title} reads.`),
    );
  return { outputs, losses, back };
}

function withModel<Value extends Agent | Command>(
  { definition, format }: Source<Value>,
  target: Format,
  options: ConvertOptions,
) {
  const model = definition.model && modelFor(definition.model, { from: format, to: target.name }, options);
  const losses: Loss[] = [];
  const fix =
    target.name.startsWith("opencode") && /haiku|sonnet|opus/i.test(definition.model ?? "")
      ? "Pass --tiers, or set agents.models."
      : "Set agents.models.";
  if (definition.model && !model)
    losses.push(loss("dropped", "model", `${target.title} has no name for "${definition.model}". ${fix}`));
  return { value: { ...definition, model }, losses };
}

function convertAgent(source: Source<Agent>, target: Format, options: ConvertOptions): Conversion {
  const { value, losses } = withModel(source, target, options);
  const { outputs, back, losses: fields } = roundTrip(target.agent, value, target, options);
  if (value.disabled && !back.disabled)
    return skipped("disabled", `It is switched off, which ${target.title} cannot say.`);

  const { enforced, ignoresSwitch } = target.agent;
  const isSwitch = value.permissions === READ_ONLY;
  const after = enforced && (!isSwitch || ignoresSwitch) ? enforced(back.permissions) : back.permissions;
  const ambient = target.name.startsWith("opencode") ? options.ambient : [];
  const permissions = comparePermissions(value.permissions, after, {
    ...options,
    ambient,
    asksFirst: target.asksFirst,
  });
  const isWithheld = (tool: string) =>
    isGranted(value.permissions, tool, true) &&
    !isGranted(value.permissions, tool, false) &&
    !isGranted(after, tool, true);
  const withheld = BUILT_IN.filter(isWithheld).join(", ");
  const narrow = (detail: string) => permissions.push(loss("narrowed", "permissions", detail));
  if (withheld) narrow(`${withheld}: withheld, since ${target.title} has no patterns. --widen keeps the whole tool.`);
  if (isSwitch && !enforced) narrow("It is read-only, so it keeps only read, glob and grep.");
  return {
    outputs: target.name === "json" ? [...outputs, SCHEMA] : outputs,
    losses: [...permissions, ...lossesOfName(source, target), ...losses, ...fields],
  };
}

function convertCommand(source: Source<Command>, target: Format, options: ConvertOptions): Conversion {
  if (!target.command) return skipped("command", `${target.title} has no commands in a project.`);
  const { value, losses } = withModel(source, target, options);
  const prompt = target.command.placeholders === "none" ? withPlainPrices(value.prompt) : value.prompt;
  const agent = value.agent && slug(value.agent);
  const { outputs, back, losses: fields } = roundTrip(target.command, { ...value, prompt, agent }, target, options);
  const known = [...(target.command.builtInAgents ?? []), ...(options.agentsOf?.(target.name) ?? [])];
  if (back.agent && !known.includes(back.agent))
    losses.push(
      loss("changed", "agent", `${target.title} has no agent "${back.agent}" in this project. Convert that too.`),
    );
  return { outputs, losses: [...losses, ...fields, ...lossesOfPrompt(source, target)] };
}

function convertSkill(source: Source<Skill>, target: Format): Conversion {
  const { name, description, shared, prompt, personOnly, files: own } = source.definition;
  const folder = `${target.skills[0]}/${name}`;
  const extras = keepsExtras(source, target.name) ? source.extras : {};
  const data = { name, description, "disable-model-invocation": personOnly, ...shared, ...extras };
  const files = personOnly && target.name === "codex" ? withHidingPolicy(own) : own;
  const copies = files.map(({ path, bytes, executable }) => ({
    path: `${folder}/${path}`,
    content: bytes,
    executable,
  }));
  const skill = { path: `${folder}/SKILL.md`, content: printFile("SKILL.md", { data, body: prompt }) };
  return { outputs: [skill, ...copies], losses: lossesOfSkill(source, target) };
}

function convertRule({ definition, format }: Source<Instruction>, target: Format, options: WriteOptions): Conversion {
  const { name, when, globs, description } = definition;
  const isMain = name === MAIN_RULE;
  // A common CLAUDE.md only imports AGENTS.md, which must not come to import itself.
  const prompt =
    isMain && target.mainRule === "AGENTS.md"
      ? definition.prompt.replace(/^@(\.\/)?AGENTS\.md *$/m, "").trim()
      : definition.prompt;
  if (!prompt) return { outputs: [], losses: [] };
  const losses: Loss[] = [];
  if (format === "claude" && target.name !== "claude" && /(^|\s)@[\w~./-]+\.md\b/.test(prompt))
    losses.push(loss("changed", "prompt", `${target.title} does not follow @ imports.`));

  const written = target.rule && !isMain ? roundTrip(target.rule, definition, target, options) : undefined;
  if (when === "manual" && (written?.back.when ?? "always") === "always")
    return skipped("when", `It applies only on request, and ${target.title} would always read it.`);
  if (written) return { outputs: written.outputs, losses: [...losses, ...written.losses] };

  const condition =
    when === "glob"
      ? `For files that match ${globs.join(", ")}:`
      : when === "model" && `Where this applies (${description}):`;
  if (condition)
    losses.push(loss("changed", "when", `${target.title} always reads it, so its condition became a sentence.`));
  else if (description) losses.push(loss("dropped", "description", `${target.title} has no place for it.`));
  const content = [condition, prompt.replace(/^\s*<!-- gimbal:(begin|end) .*$/gm, "")].filter(Boolean).join("\n\n");
  return { outputs: [{ path: target.mainRule, name, content }], losses };
}

function convertServer(definition: Server, target: Format, { serversAt, scrub }: ConvertOptions): Conversion {
  if (/^wss?:/i.test(definition.url ?? ""))
    return skipped("server", "It speaks WebSocket, which only Claude Code does.");
  const { server, losses } = withoutSecrets(definition, scrub);
  const outputs: Output[] = [];
  for (const codec of [target.mcp, target.mcp.also ?? []].flat()) {
    const { path, key } = serversAt(codec);
    const written = codec.write(server, key);
    if (typeof written === "string") return skipped("server", written);
    const [data, { name }] = [present(written), server];
    if (outputs.length === 0)
      losses.push(...lossesOfFields(server, codec.read(new Fields({ data, body: "" }), name), target));
    if (path.endsWith(".toml")) {
      const table = { [key.join(".")]: { [name]: data } };
      outputs.push({ path, name, content: printFile(path, { data: table, body: "" }).trimEnd() });
    } else outputs.push({ path, key: [...key, name], content: JSON.stringify(data, null, 2) });
  }
  return { outputs, losses };
}
