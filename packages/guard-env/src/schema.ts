import { enabledSetting, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

const globs = z.array(z.string().trim().min(1).max(300)).max(200).default([]);

const schema = z.strictObject({
  enabled: enabledSetting,
  allow: globs.describe(
    "Files that the agent may open although they look secret. Their values are not masked. A glob is relative to the project unless it starts with / or ~/, and one with no slash matches at any depth. A project's own list reaches only its own files.",
  ),
  deny: globs.describe(
    "More files or folders to treat as secret. It wins over allow, and a project can only add to it.",
  ),
  discoverySeconds: z
    .number()
    .min(0)
    .max(300)
    .default(10)
    .describe("How long a request waits for the search for secret files. The search then goes on in the background."),
});

export type GuardSettings = z.infer<typeof schema>;

const leavesProject = (glob: unknown) => typeof glob === "string" && /^\s*([/\\~]|[a-z]:)|\.\./i.test(glob);

export const section: Section<GuardSettings> = {
  key: "guardEnv",
  schema,
  fromProject({ key, value, trusted }) {
    if (key === "enabled") return value === false ? undefined : value;
    if (key !== "allow" && key !== "deny") {
      return typeof value === "number" && value < trusted.discoverySeconds ? undefined : value;
    }
    if (!Array.isArray(value)) return value;
    return key === "allow" && value.some(leavesProject) ? undefined : [...trusted[key], ...value];
  },
};
