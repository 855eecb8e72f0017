import { defineSection, enabledSetting, projectMay, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

const globs = z.array(z.string().trim().min(1).max(300)).max(200).default([]);

const leavesProject = (glob: string) => /^\s*([/\\~]|[a-z]:)|\.\./i.test(glob);
const appendOwnFiles = projectMay.rule<string[]>("only to add its own files", ({ value, current = [] }) =>
  value.some(leavesProject) ? undefined : [...current, ...value],
);

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.only(true)),
  allow: globs
    .describe(
      "Files that the agent may open although they look secret. Their values are not masked. A glob is relative to the project unless it starts with / or ~/, and one with no slash matches at any depth. A project's own list opens only what its repository has committed.",
    )
    .meta(appendOwnFiles),
  deny: globs
    .describe("More files or folders to treat as secret. It wins over allow, and a project can only add to it.")
    .meta(projectMay.append),
  discoverySeconds: z
    .number()
    .min(0)
    .max(300)
    .default(10)
    .describe("A request always waits for the search for secret files. After this long, you are told why it waits.")
    .meta(projectMay.raise),
});

export type GuardSettings = z.infer<typeof schema>;

export const section: Section<GuardSettings> = defineSection({ key: "guardEnv", schema, mustHold: ["deny"] });
