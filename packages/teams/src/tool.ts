import { defineTool, type ToolDefinition } from "@opencode-gimbal/core";
import * as z from "zod";
import { ACTIONS, type Action, actionArguments, LEAD_ONLY } from "./actions";
import { LEAD, type TeamsSettings } from "./schema";
import type { Teams } from "./teams";

const NAMES = Object.keys(ACTIONS) as [Action, ...Action[]];

export function teamTool(teams: Teams, { presets }: TeamsSettings): ToolDefinition {
  const declared = Object.keys(presets);
  return defineTool({
    name: "team",
    description: [
      "Run teammates side by side, for large work that splits into independent parts. Each writer gets its own git worktree.",
      "Lead only: spawn(name, prompt), merge(name) to bring its work here, approve(name) its plan, stop(name).",
      'Anyone: send(to: a name, "lead" or "all", text), read past mail, wait(name?) for mail or for members to finish, status, diff(name),',
      "add_task(text, after?, to?), claim(task?), complete(task).",
      ...(declared.length > 0 ? [`spawn(name) alone starts a declared team: ${declared.join(", ")}.`] : []),
    ].join(" "),
    input: z.object({ action: z.enum(NAMES, `Use one of ${NAMES.join(", ")}.`), ...actionArguments.shape }),
    offeredTo: "primary",
    alsoOfferedTo: (session) => session.depth === 1 && teams.find(session)?.nameOf(session.id) !== undefined,
    async run(given, { turn }, { signal }) {
      const team = teams.findOrStart(turn.session);
      const caller = team.nameOf(turn.session.id);
      if (!caller) throw new Error("Only the lead and its teammates can use this tool.");
      if (caller !== LEAD && LEAD_ONLY.includes(given.action))
        throw new Error(`Only the lead can ${given.action}. Send it mail.`);
      return ACTIONS[given.action](given, { team, caller, turn, signal });
    },
  });
}
