import { addressSetting, defineSection, enabledSetting, projectMay } from "@opencode-gimbal/core";
import * as z from "zod";

const rate = z.number().min(0);

const model = z.strictObject({
  model: z
    .string()
    .trim()
    .min(1)
    .optional()
    .describe("What the program calls it: an alias, a full name or a cloud provider's id. Absent: the entry's name."),
  contextTokens: z.int().min(1000).default(200_000).describe("Its window. OpenCode compacts before that is full."),
  outputTokens: z.int().min(1).default(32_000).describe("The longest reply to ask for."),
  price: z
    .strictObject({
      input: rate.describe("US dollars for a million input tokens."),
      output: rate.describe("The same for output, with reasoning."),
      cacheRead: rate.describe("The same for tokens read from the cache."),
      cacheWrite: rate.describe("The same for tokens written to the cache."),
    })
    .optional()
    .describe("What you pay. Absent: the list price for haiku, sonnet and opus, and unknown for any other model."),
});

// A cloned repository must not choose what runs, or where the key goes, so a project may only switch the bridge off.
const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.only(false)),
  command: z
    .string()
    .trim()
    .regex(/^([^\\/]+|([\\/]|~[\\/]|[a-z]:[\\/]).+)$/i, 'Write a name on PATH, such as "claude", or a full path.')
    .optional()
    .describe("The program, with no arguments. Setting it, `apiKey`, `baseUrl` or `env` turns the bridge on."),
  apiKey: z
    .string()
    .trim()
    .regex(/^[!-~]*$/, "Give the key alone, with no spaces in it.")
    .optional()
    .describe('An API key, such as "{env:ANTHROPIC_API_KEY}". Absent: the credentials in the environment.'),
  baseUrl: addressSetting("https://gateway.example.com")
    .optional()
    .describe("The address of a gateway that speaks Anthropic's protocol."),
  env: z
    .record(z.string(), z.string())
    .default({})
    .describe("More environment variables for the program, such as `CLAUDE_CODE_USE_BEDROCK` and `AWS_REGION`."),
  models: z
    .record(z.string().regex(/^\S+$/, "Write a name with no spaces."), model)
    .default({})
    .describe("Changes to haiku, sonnet and opus, and more models, by the name that follows `cli-bridge/`."),
  maxProcesses: z.int().min(1).max(64).default(4).describe("How many copies of the program may run at once."),
  idleMinutes: z.number().positive().max(1440).default(10).describe("How long an unused process is kept warm."),
});

export type BridgeSettings = z.infer<typeof schema>;

export const section = defineSection({ key: "cliBridge", schema });

export function isConfigured({ command, apiKey, baseUrl, env }: BridgeSettings): boolean {
  return (command ?? apiKey ?? baseUrl) !== undefined || Object.keys(env).length > 0;
}
