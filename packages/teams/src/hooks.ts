import {
  bestEffort,
  type CommandDefinition,
  type Hooks,
  type Host,
  isFromPerson,
  type Turn,
} from "@opencode-gimbal/core";
import { approvePlan } from "./actions";
import { confinementRefusal } from "./confinement";
import { describeTeam, teamPanel } from "./describe";
import { LEAD, type TeamsSettings } from "./schema";
import { briefing } from "./spawn";
import type { Team } from "./team";
import { Teams } from "./teams";
import { teamTool } from "./tool";

export function teamHooks(host: Host, settings: TeamsSettings): Hooks {
  const teams = new Teams(host, settings);
  const resumed = new WeakSet<Team>();

  /** The team and the name of the agent whose turn this is, if it is on one. */
  const roleIn = ({ session }: Turn) => {
    const team = teams.find(session);
    const name = team?.nameOf(session.id);
    return team && name ? { team, name } : undefined;
  };

  return {
    tools: [teamTool(teams, settings)],
    commands: [teamCommand(teams)],
    isEnforcing: () => teams.all.some((team) => team.members.some((member) => team.isAtWork(member))),

    turnStarted(turn) {
      const { team, name } = roleIn(turn) ?? {};
      if (!team || !name) return;
      if (name !== LEAD) return team.memberStarted(team.member(name));
      if (!isFromPerson(turn)) return;
      if (!resumed.has(team)) team.resumeAfterCrash();
      resumed.add(team);
      // OpenCode has yet to save the person's message, and the mail belongs after it.
      team.delivery.pause();
    },

    messageReceived(turn) {
      const { team, name } = roleIn(turn) ?? {};
      if (!team || !name) return undefined;
      if (name !== LEAD) return isFromPerson(turn) ? undefined : { append: briefing(team.member(name)) };
      const waiting = team.members.filter(
        (member) => member.state === "interrupted" && team.delivery.undelivered(member.name).length === 0,
      );
      if (waiting.length === 0) return undefined;
      return {
        append: `These teammates were interrupted, and go on only if you send them mail: ${waiting.map((member) => member.name).join(", ")}.`,
      };
    },

    beforeRequest({ turn, purpose, index }) {
      const role = purpose === "turn" ? bestEffort(() => roleIn(turn)) : undefined;
      role?.team.delivery.requestMade(role.name);
      if (role?.name === LEAD && index === 0 && isFromPerson(turn)) role.team.personWrote();
    },

    stepFinished({ complete, purpose }, { turn }) {
      const role = complete && purpose === "turn" ? roleIn(turn) : undefined;
      role?.team.delivery.requestAnswered(role.name);
    },

    async beforeTool(call) {
      const found = await teams.memberFor(call.turn.session);
      const refuse = found && confinementRefusal(call, found.member, found.checkout);
      if (!found || !refuse) return undefined;
      host.decide({
        kind: "block",
        summary: `Refused a ${call.name} call of the teammate ${found.member.name}.`,
        turn: call.turn,
      });
      return { refuse };
    },

    /** The lead's turn lasts as long as its team works. So `opencode run` waits for the team, and Esc stops it. */
    async beforeFinish(turn, _answer, { signal }) {
      const { team, name } = roleIn(turn) ?? {};
      if (!team || name !== LEAD) return undefined;
      const mail = await team.waitForMail(LEAD, () => team.members, { cancel: signal });
      return mail === "" ? undefined : { continueWith: mail };
    },

    async turnEnded(turn, outcome) {
      const { team, name } = roleIn(turn) ?? {};
      if (!team || !name) return;
      if (name !== LEAD) await team.memberEnded(team.member(name), turn, outcome);
      else if (outcome.status !== "succeeded") await team.interrupt();
    },

    panel(session) {
      const team = session && teams.running(session);
      return team && teamPanel(team.record, host.store);
    },
    sessionClosed: (sessionId) => teams.release(sessionId),
    close() {
      for (const { record } of teams.all) teams.release(record.conversationId);
    },
  };
}

function teamCommand(teams: Teams): CommandDefinition {
  return {
    name: "team",
    description: "Show the team, or approve or stop a member: /team approve ada",
    async run({ text, session }) {
      const team = session && teams.find(session);
      if (!team) return { show: "This conversation has no team. Ask the agent to start one." };
      const [verb = "", name = ""] = text.split(/\s+/);
      if (verb.toLowerCase() === "approve")
        return { show: approvePlan(team, team.member(name)), send: `I approve the plan of ${name}.` };
      if (verb.toLowerCase() !== "stop") return { show: describeTeam(team.record, team.host.store) };
      await team.stop(team.member(name));
      return { show: `Stopped ${name}. Its files are kept.` };
    },
  };
}
