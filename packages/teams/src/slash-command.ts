import type { CommandDefinition } from "@opencode-gimbal/core";
import { approvePlan } from "./actions";
import { describeTeam, describeUnmerged } from "./describe";
import type { Teams } from "./teams";
import { mergeWork, showWork } from "./work";

/** OpenCode's dialogs do not scroll. */
const MOST_LINES = 24;

function fitted(diff: string, name: string): string {
  const lines = diff.split("\n");
  if (lines.length <= MOST_LINES) return diff;
  const rest = `${lines.length - MOST_LINES} more lines. For all of it, run: gimbal teams diff ${name}`;
  return [...lines.slice(0, MOST_LINES), `… ${rest}`].join("\n");
}

export function teamCommand(teams: Teams): CommandDefinition {
  return {
    name: "team",
    description: "Show or stop the team, or approve, diff, merge or stop a member: /team diff ada",
    async run({ text, session }) {
      const team = session && teams.find(session);
      if (!team) return { show: "This conversation has no team. Ask the agent to start one." };
      const { host, record } = team;
      const [verb = "", name = ""] = text.toLowerCase().split(/\s+/);
      switch (verb) {
        case "approve":
          return { show: approvePlan(team, team.member(name)), send: `I approve the plan of ${name}.` };
        case "diff":
          return { show: fitted(await showWork(team.member(name), { team, signal: host.closed }), name) };
        case "merge":
          return { show: await mergeWork(team.member(name), { team, signal: host.closed }) };
        case "stop":
          if (name !== "" && name !== "all") {
            await team.stop(team.member(name));
            return { show: `Stopped ${name}. Its files are kept.` };
          }
          await team.interrupt();
          if (host.sessions.isBusy(record.conversationId)) await host.sessions.cancel(record.conversationId);
          return {
            show: "The team has stopped, and its files are kept. A member goes on when the lead sends it mail.",
          };
        default:
          await team.findUnmerged();
          return { show: [describeTeam(record, host.store), describeUnmerged(record) ?? []].flat().join("\n") };
      }
    },
  };
}
