import { features } from "../src/features";
import { settingsSchema } from "../src/settings-schema";

export const PAGE = new URL("../../../docs/configuration.md", import.meta.url);
const MARK = "<!-- The rest is generated from the schemas: pnpm run reference -->";

interface Schema {
  type?: string | string[];
  description?: string;
  project?: { summary: string };
  default?: unknown;
  enum?: unknown[];
  const?: unknown;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
}

/** The page as it should be: its own introduction, then a table for each section. */
export function referencePage(current: string): string {
  const { properties = {} } = settingsSchema() as Schema;
  const tables = Object.entries(features).map(([short, { section }]) =>
    [
      `## ${section.key}`,
      "",
      `See [${short}](../packages/${short}/README.md).`,
      "",
      "| Key | Type | Default | Project may set | Meaning |",
      "| --- | --- | --- | --- | --- |",
      ...rows(properties[section.key] ?? {}, ""),
    ].join("\n"),
  );
  return `${current.split(MARK)[0]}${MARK}\n\n${tables.join("\n\n")}\n`;
}

function rows({ properties = {}, additionalProperties, items }: Schema, prefix: string, inherited = "no"): string[] {
  return [
    ...Object.entries(properties).flatMap(([key, schema]) => {
      const written = JSON.stringify(schema.default ?? {});
      const usual = ["{}", "[]"].includes(written) ? "" : `\`${written}\``;
      const hasRulesBelow = JSON.stringify(schema).includes('"project":{"summary"');
      const trust = schema.project?.summary ?? inherited;
      const cells = [
        `\`${prefix}${key}\``,
        typeOf(schema),
        usual,
        hasRulesBelow && !schema.project ? "see its keys" : trust,
        schema.description ?? "",
      ];
      return [
        `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`,
        ...rows(schema, `${prefix}${key}.`, trust),
      ];
    }),
    ...(typeof additionalProperties === "object" ? rows(additionalProperties, `${prefix}<name>.`, inherited) : []),
    ...(items ? rows(items, `${prefix.slice(0, -1)}[].`, inherited) : []),
  ];
}

function typeOf({ type = "", enum: choices, const: only, anyOf, items }: Schema): string {
  if (choices || only !== undefined)
    return (choices ?? [only]).map((choice) => `\`${choice === "" ? '""' : choice}\``).join(", ");
  if (anyOf) return [...new Set(anyOf.map((option) => (option.items ? "list" : typeOf(option))))].join(" or ");
  return items ? `list of ${typeOf(items)}` : [type].flat().join(" or ") || "any";
}
