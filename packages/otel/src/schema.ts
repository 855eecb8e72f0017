import { enabledSetting, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

/** From the most private to the least. */
export const PRIVACY_LEVELS = ["strict", "names", "content"] as const;
export type Privacy = (typeof PRIVACY_LEVELS)[number];

const schema = z.strictObject({
  enabled: enabledSetting,
  endpoint: z
    .union([z.literal(""), z.url({ protocol: /^https?$/ })], 'Write a URL such as "http://127.0.0.1:4318".')
    .optional()
    .describe("The collector's base URL. Absent or empty: OTEL_EXPORTER_OTLP_ENDPOINT. With neither, nothing is sent."),
  protocol: z
    .enum(["http/protobuf", "http/json"])
    .optional()
    .describe("The encoding. Absent: OTEL_EXPORTER_OTLP_PROTOCOL, else http/protobuf."),
  headers: z
    .record(
      z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/, "Write a header's name with no space or colon."),
      z.string().regex(/^[\t\x20-\x7e]*$/, "Write a header's value on one line, in ASCII."),
    )
    .default({})
    .describe("Sent with every export. Use {env:NAME} for a key."),
  signals: z
    .array(z.enum(["traces", "metrics", "logs"]))
    .default(["traces", "metrics", "logs"])
    .describe("What to export."),
  privacy: z
    .enum(PRIVACY_LEVELS)
    .default("strict")
    .describe(
      "strict: ids, numbers, and the names of models, agents and tools. names: also paths, titles, the branch and the remote. content: also prompts, answers, and tools' arguments and output.",
    ),
  resourceAttributes: z
    .record(z.string().min(1), z.union([z.string(), z.number(), z.boolean()]))
    .default({})
    .describe('Attached to everything, such as { "user.id": "{env:USER}" }.'),
});

export type OtelSettings = z.infer<typeof schema>;

export const section: Section<OtelSettings> = {
  key: "otel",
  schema,
  /** A project may label its data, and send less of it. It never decides where data goes, or whose it is. */
  fromProject({ key, value, trusted }) {
    if (key === "enabled") return value === false || trusted.enabled ? value : undefined;
    if (key === "privacy") {
      return PRIVACY_LEVELS.indexOf(value as Privacy) <= PRIVACY_LEVELS.indexOf(trusted.privacy) ? value : undefined;
    }
    if (key !== "resourceAttributes") return undefined;
    return Object.keys(value ?? {}).some((name) => Object.hasOwn(trusted.resourceAttributes, name)) ? undefined : value;
  },
};
