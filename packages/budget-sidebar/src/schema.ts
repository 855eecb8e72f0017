import { defineSection, enabledSetting, modelIdSetting, projectMay, type Section } from "@opencode-gimbal/core";
import * as z from "zod";
import { CAPS } from "./caps/cap-names";

const cap = (amount: z.ZodNumber, unit: string) => (what: string) =>
  amount.nonnegative().optional().describe(`The most ${unit} that ${what}.`).meta(projectMay.lower);
const dollars = cap(z.number(), "US dollars");
const tokens = cap(z.int(), "tokens, cached ones included,");
const requests = cap(z.int(), "model requests");

const SESSION = "one conversation may use, with all its subagents";
const DAY = "all projects together may use in a day of your time zone";
const MONTH = "all projects together may use in a calendar month";
const PROJECT = "each project may use in a projectPeriod";

/** Shortest first. */
const PROJECT_PERIODS = ["day", "month", "total"] as const;

const noShorterPeriod = projectMay.when<(typeof PROJECT_PERIODS)[number], Record<string, unknown>>(
  "only to a period that loosens no cap",
  ({ value, current = "total", trusted }) =>
    (trusted.projectUsd ?? trusted.projectTokens ?? trusted.projectRequests) === undefined ||
    PROJECT_PERIODS.indexOf(value) >= PROJECT_PERIODS.indexOf(current),
);

const rate = (what: string) => z.number().nonnegative().describe(`US dollars per million ${what}.`);
const rates = {
  input: rate("fresh input tokens"),
  output: rate("output tokens"),
  cacheRead: rate("tokens read from the cache. Absent: the input price").optional(),
  cacheWrite: rate("tokens written to the cache. Absent: the input price").optional(),
  reasoning: rate("reasoning tokens. Absent: the output price").optional(),
};
const price = z.strictObject({
  ...rates,
  longContext: z
    .array(
      z.strictObject({
        aboveTokens: z.int().positive().describe("The prompt length above which these apply."),
        ...rates,
      }),
    )
    .optional()
    .describe("Higher rates for a whole request whose prompt is long."),
});

const remote = z.strictObject({
  kind: z.enum(["litellm", "openrouter"]).optional().describe("The service. Absent: the provider's id names it."),
  enabled: z.boolean().default(true).describe("Set to false to stop polling this provider."),
  baseUrl: z
    .url({ protocol: /^https?$/, error: "Write an address that starts with http:// or https://." })
    .optional()
    .describe("Its address, which needs apiKey too. Absent: the address and key that OpenCode uses."),
  apiKey: z.string().min(1).optional().describe('The key to ask with, such as "{env:LITELLM_API_KEY}".'),
});

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.keep),
  sessionUsd: dollars(SESSION),
  dayUsd: dollars(DAY),
  monthUsd: dollars(MONTH),
  projectUsd: dollars(PROJECT),
  sessionTokens: tokens(SESSION),
  dayTokens: tokens(DAY),
  monthTokens: tokens(MONTH),
  projectTokens: tokens(PROJECT),
  sessionRequests: requests(SESSION),
  dayRequests: requests(DAY),
  monthRequests: requests(MONTH),
  projectRequests: requests(PROJECT),
  projectPeriod: z
    .enum(PROJECT_PERIODS)
    .default("total")
    .describe('When project caps start afresh: "total" is never.')
    .meta(noShorterPeriod),
  prices: z
    .record(modelIdSetting, price)
    .default({})
    .describe('Prices by "provider/model", which replace OpenCode\'s.'),
  remotes: z
    .record(z.string().min(1), remote)
    .default({})
    .superRefine((entries, context) => {
      for (const [provider, { kind, enabled, baseUrl, apiKey }] of Object.entries(entries)) {
        const complain = (key: string, message: string) =>
          context.addIssue({ code: "custom", path: [provider, key], message });
        if (enabled && !kind && provider !== "litellm" && provider !== "openrouter")
          complain("kind", 'Set it to "litellm" or "openrouter".');
        if (baseUrl && !apiKey) complain("apiKey", "Set it too: OpenCode's key is sent to no other address.");
      }
    })
    .describe("Remote budgets to show, by provider id. Providers named litellm and openrouter need no entry."),
  keepTitles: z
    .boolean()
    .default(true)
    .describe("Keep conversations' titles in the store, for gimbal usage.")
    .meta(projectMay.only(false)),
});

export type BudgetSettings = z.infer<typeof schema>;

export const section: Section<BudgetSettings> = defineSection({
  key: "budget",
  schema,
  mustHold: CAPS.map(({ name }) => name),
});
