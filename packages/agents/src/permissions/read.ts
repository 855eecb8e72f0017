import { isDeepStrictEqual } from "node:util";
import { isRecord } from "@opencode-gimbal/core";
import { loss } from "../model";
import { type Data, type Fields, splitOutsideBrackets } from "../text/fields";
import { type Effect, effectOf, READ_ONLY, READING, type Rule, rule, rulesFor } from "./rules";
import { OPENCODE, toolsNamed, type Vocabulary, WINDSURF } from "./vocabulary";

/** OpenCode's own rules for `read`, which a plain "allow" in an agent would override. */
export const USUAL_READ = { "*": "allow", "*.env": "ask", "*.env.*": "ask", "*.env.example": "allow" } as const;

const MOST_RULES = 500;
const EFFECTS = new Map<string, Effect>([
  ["allow", "allow"],
  ["true", "allow"],
  ["ask", "ask"],
  ["approve", "ask"],
  ["deny", "deny"],
  ["false", "deny"],
  ["inherit", "inherit"],
]);
/** Only a read-only mode can be carried over. To leave out one that limits an agent widens it. */
const MODES = {
  permissionMode: {
    readOnly: "plan",
    limiting: ["default", "manual", "dontAsk", "delegate"],
    loosening: ["acceptEdits", "auto", "bypassPermissions", "ignore"],
  },
  sandbox_mode: { readOnly: "read-only", limiting: ["workspace-write"], loosening: ["danger-full-access"] },
};

/**
 * Reads every format's keys for limits from any file. People copy files between tools, and a limit in the wrong dialect
 * still says what its author meant. `lists` is how the file's lists name tools, and `maps` how its maps do.
 */
export function readPermissions(fields: Fields, lists: Vocabulary, maps = OPENCODE): readonly Rule[] {
  const switches = isRecord(fields.peek("tools")) ? fromMap(fields, "tools", maps) : [];
  const plural = fromPlural(fields, maps);
  const rules = [
    ...switches,
    ...fromAllowlists(fields, lists),
    ...plural,
    // No OpenCode reads both keys, so "permissions" cannot bring back what "tools" switches off.
    ...(plural.length > 0 ? switches.filter(({ tool, effect }) => effect === "deny" && !tool.includes("*")) : []),
    ...fromMap(fields, "permission", maps),
    ...fromList(fields, "disallowedTools", lists, "deny"),
  ];
  if (rules.length > MOST_RULES)
    throw fields.fault("tools", `and the permissions hold over ${MOST_RULES} rules. Use wildcards.`);
  if (!isReadOnly(fields)) return rules;
  if (rules.length === 0) return READ_ONLY;
  const kept = [...READING, "webfetch", "websearch"].flatMap((tool) => [
    rule(tool, effectOf(rules, tool)),
    ...rulesFor(rules, tool)
      .filter(({ pattern }) => pattern !== "*")
      .map((each) => ({ ...each, tool })),
  ]);
  fields.losses.push(loss("narrowed", "tools", "It is read-only, so it keeps only the tools that read."));
  return [rule("*", "deny"), ...kept];
}

function isReadOnly(fields: Fields): boolean {
  const answers = Object.entries(MODES).map(([key, { readOnly, limiting, loosening }]) => {
    const mode = fields.choice(key, [readOnly, ...limiting, ...loosening]);
    if (mode === undefined || mode === "default" || mode === readOnly) return mode === readOnly;
    const effect = limiting.includes(mode) ? "widened" : "narrowed";
    fields.losses.push(loss(effect, key, `${mode} is left out, so the tool's own settings decide.`));
    return false;
  });
  return fields.flag("readonly") === true || answers.includes(true);
}

function fromAllowlists(fields: Fields, vocabulary: Vocabulary): Rule[] {
  const [key, second] = ["tools", "allowed-tools"].filter((each) => fields.peek(each) !== undefined);
  if (!key) return [];
  if (second) throw fields.fault(second, 'and "tools" both list tools. Keep one.');
  if (fields.peek(key) === null) {
    fields.remark(key, "is empty, and was read as no tools. Remove it to grant all.");
    fields.losses.push(loss("narrowed", key, "It is empty, and was read as no tools."));
  }
  const granted = fromList(fields, key, vocabulary, "inherit");
  return granted.some(({ tool }) => tool === "*") ? [] : [rule("*", "deny"), ...granted];
}

function fromList(fields: Fields, key: string, vocabulary: Vocabulary, effect: Effect): Rule[] {
  return (fields.list(key) ?? []).flatMap((item) => {
    if (/^all( tools)?$/i.test(item)) return [rule("*", effect)];
    const entries = splitOutsideBrackets(item.replace(/ +\(/g, "("), /\s/);
    // "Read Grep" is a list, but "Read and never Bash" must not grant the shell.
    const isProse =
      entries.length > 1 && entries.some((entry) => /^(all|and|but|no|not|never|except|without)$/i.test(entry));
    if (isProse || item.split("(").length !== item.split(")").length)
      throw fields.fault(key, "is not a list of tools. Write names with commas between them.");
    return entries.flatMap((entry) => fromEntry(entry, vocabulary, effect));
  });
}

/** `Read`, `Bash(git diff:*)` or `Agent(a, b)`. */
function fromEntry(entry: string, vocabulary: Vocabulary, effect: Effect): Rule[] {
  const [, name = entry, inner] = /^([^(]+)\((.*)\)$/s.exec(entry) ?? [];
  const tools = toolsNamed(name, vocabulary);
  if (!inner) return tools.map((tool) => rule(tool, effect));
  const [tool = name] = tools;
  // The web's patterns mean something else to each tool, so a denial covers all of it and a grant none.
  if (tool.startsWith("web"))
    return [effect === "deny" || effect === "ask" ? rule(tool, effect) : rule(`${vocabulary.owner}:${entry}`, effect)];
  const patterns = tool === "task" ? splitOutsideBrackets(inner, /,/) : [inner];
  const covered = tool === "edit" || tool === "write" ? ["edit", "write"] : tools;
  const prefixed = (pattern: string) =>
    tool === "bash" && vocabulary === WINDSURF && !pattern.endsWith("*") ? `${pattern} *` : pattern;
  const plain = (pattern: string) =>
    tool === "bash" ? pattern.replace(/:\*$/, " *") : pattern.replace(/^\.?\/(?!\/)/, "");
  // A star in OpenCode's patterns crosses folders, but "**/" would need at least one.
  // A file that is denied by its name is denied in any folder.
  const deniesFile = effect === "deny" && ["read", "edit", "write"].includes(tool);
  const forms = (pattern: string) => {
    if (pattern.startsWith("**/")) return [pattern, pattern.slice(3)];
    return deniesFile && !/^[*~/]/.test(pattern) ? [pattern, `*/${pattern}`] : [pattern];
  };
  return covered.flatMap((each) =>
    patterns
      .map(plain)
      .map(prefixed)
      .flatMap(forms)
      .map((pattern) => rule(each, effect, pattern === "**" ? "*" : pattern)),
  );
}

/** OpenCode 2's list, Windsurf's three lists, or a map. */
function fromPlural(fields: Fields, vocabulary: Vocabulary): Rule[] {
  const value = fields.peek("permissions");
  if (Array.isArray(value)) {
    fields.take("permissions");
    return value.flatMap((entry) => {
      if (!isRecord(entry) || typeof entry.action !== "string" || typeof entry.resource !== "string")
        throw fields.fault(
          "permissions",
          "has a rule with a part missing. Give each an action, a resource and an effect.",
        );
      const [effect, resource] = [effectNamed(fields, "permissions", entry.effect), entry.resource];
      return toolsNamed(entry.action, OPENCODE).map((tool) => rule(tool, effect, resource));
    });
  }
  const order = ["allow", "ask", "deny"] as const;
  if (!isRecord(value) || !order.some((effect) => effect in value)) return fromMap(fields, "permissions", vocabulary);
  fields.take("permissions");
  if (Object.keys(value).some((key) => !order.some((effect) => effect === key)))
    throw fields.fault("permissions", "has an unknown list. Use allow, ask and deny.");
  return order.flatMap((effect) =>
    [value[effect] ?? []].flat().flatMap((entry) => fromEntry(String(entry), WINDSURF, effect)),
  );
}

function fromMap(fields: Fields, key: string, vocabulary: Vocabulary): Rule[] {
  const value = fields.take(key) ?? {};
  if (!isRecord(value)) return [rule("*", effectNamed(fields, key, value))];
  const entries = Object.entries(value);
  if (entries.findIndex(([name]) => name === "*") > 0)
    fields.remark(key, 'has "*" after other tools. The last match wins, so move it to the top.');
  // "edit" covers writing too, so a key for "write" has to come after it.
  const write = entries.findIndex(([name]) => name === "write");
  const edit = entries.findIndex(([name]) => name === "edit");
  const ordered =
    write >= 0 && write < edit
      ? [...entries.slice(0, edit + 1), ...entries.slice(write, write + 1), ...entries.slice(edit + 1)]
      : entries;
  return ordered.flatMap(([name, setting]) => {
    const tools = toolsNamed(name, vocabulary);
    if (name === "read" && isDeepStrictEqual(setting, USUAL_READ)) return [rule("read", "inherit")];
    const patterns = Object.entries(patternsOf(key, setting));
    if (patterns.findIndex(([pattern]) => pattern === "*") > 0)
      fields.remark(key, `has "*" after other patterns for ${name}. The last match wins, so move it to the top.`);
    return patterns.flatMap(([pattern, word]) => {
      const written = effectNamed(fields, key, word);
      // In agent.json, switching a tool on approves nothing.
      const effect = key === "tools" && written === "allow" && vocabulary !== OPENCODE ? "inherit" : written;
      const isAll = effect === "deny" && /^\*\*(\/\*)?$/.test(pattern);
      return tools.map((tool) => rule(tool, effect, isAll ? "*" : pattern));
    });
  });
}

function patternsOf(key: string, setting: unknown): Data {
  if (!isRecord(setting)) return { "*": setting };
  return key === "tools" && "enabled" in setting ? { "*": setting.enabled } : setting;
}

function effectNamed(fields: Fields, key: string, word: unknown): Effect {
  const effect = typeof word === "object" ? undefined : EFFECTS.get(String(word).toLowerCase());
  if (effect) return effect;
  throw fields.fault(key, `has an unknown value. Use ${key === "tools" ? "true or false" : "allow, ask or deny"}.`);
}
