import type { ToolDefinition } from "@opencode-gimbal/core";
import { parseArguments } from "@opencode-gimbal/core";
import * as z from "zod";
import { ACTIONS, type Action, type Arguments, LEAD_ONLY } from "./actions";
import { LEAD, type TeamsSettings } from "./schema";
import type { Teams } from "./teams";

const NAMES = Object.keys(ACTIONS) as [Action, ...Action[]];
const text = { type: "string" };

const taskNumber = z.union([z.string(), z.int().transform(String)]);
const toolArguments = z.looseObject({
  action: z.enum(NAMES, `Use one of ${NAMES.join(", ")}.`),
  name: z.string().optional(),
  to: z.string().optional(),
  text: z.string().optional(),
  task: taskNumber.optional(),
  after: z.array(taskNumber).optional(),
}) satisfies z.ZodType<Arguments>;

export function teamTool(teams: Teams, { presets }: TeamsSettings): ToolDefinition {
  const declared = Object.keys(presets);
  return {
    name: "team",
    description: [
      "Run teammates side by side, for large work that splits into independent parts. Each writer gets its own git worktree.",
      "Lead only: spawn(name, prompt), merge(name) to bring its work here, approve(name) its plan, stop(name).",
      'Anyone: send(to: a name, "lead" or "all", text), read past mail, wait(name?) for mail or for members to finish, status, diff(name),',
      "add_task(text, after?, to?), claim(task?), complete(task).",
      ...(declared.length > 0 ? [`spawn(name) alone starts a declared team: ${declared.join(", ")}.`] : []),
    ].join(" "),
    input: {
      properties: {
        action: { type: "string", enum: NAMES },
        name: text,
        prompt: text,
        agent: text,
        model: { ...text, description: "provider/model" },
        tier: { type: "string", enum: ["fast", "medium", "heavy"] },
        readOnly: { type: "boolean" },
        planFirst: { type: "boolean", description: "Read-only until approved" },
        to: text,
        text,
        task: { type: "integer" },
        after: { type: "array", items: { type: "integer" } },
      },
      required: ["action"],
    },
    offeredTo: "primary",
    alsoOfferedTo: (session) => session.depth === 1 && teams.find(session)?.nameOf(session.id) !== undefined,
    async run({ input, turn }, { signal }) {
      const given = parseArguments(toolArguments, input);
      const team = teams.findOrStart(turn.session);
      const caller = team.nameOf(turn.session.id);
      if (!caller) throw new Error("Only the lead and its teammates can use this tool.");
      if (caller !== LEAD && LEAD_ONLY.includes(given.action))
        throw new Error(`Only the lead can ${given.action}. Send it mail.`);
      return ACTIONS[given.action](given, { team, caller, turn, signal });
    },
  };
}
