import { bestEffort, type Hooks, type Host, isFromPerson, type ToolCall, type Turn } from "@opencode-gimbal/core";
import { isInside, realPath } from "@opencode-gimbal/files";
import { confinementRefusal } from "./confinement";
import { describeUnmerged, teamPanel } from "./describe";
import { environmentOf } from "./git/environment";
import { restoreStashes, stashesIn } from "./git/stash";
import { LEAD, type TeamsSettings } from "./schema";
import { teamCommand } from "./slash-command";
import { briefing } from "./spawn";
import type { Team } from "./team";
import { Teams } from "./teams";
import { teamTool } from "./tool";

export function teamHooks(host: Host, settings: TeamsSettings): Hooks {
  const teams = new Teams(host, settings);
  const resumed = new WeakSet<Team>();
  const started = new WeakSet<Turn>();
  /** What the lead's next step says in the model's place. */
  const lastWords = new WeakMap<Turn, string>();
  const stashesBefore = new WeakMap<ToolCall, { checkout: string; entries: string[] }>();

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
      started.add(turn);
      if (!team || !name) return;
      if (name !== LEAD) return team.memberStarted(team.member(name));
      team.unreadMessage = undefined;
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
      if (isFromPerson(turn) && !started.has(turn)) team.interruptWait(turn);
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
      if (role?.name !== LEAD) return;
      if (index === 0 && isFromPerson(turn)) role.team.personWrote();
      else role.team.leadGoesOn();
    },

    answerStep({ turn }) {
      const answer = lastWords.get(turn);
      return lastWords.delete(turn) && answer ? { answer } : undefined;
    },

    shellEnvironment(directory) {
      const path = realPath(directory);
      for (const { record } of teams.all) {
        const own = record.members.find(({ worktree }) => worktree && isInside({ path, folder: worktree.path }));
        if (own?.worktree) return environmentOf(own.worktree.path, record.checkout);
      }
      return undefined;
    },

    stepFinished({ complete, purpose }, { turn }) {
      const role = complete && purpose === "turn" ? roleIn(turn) : undefined;
      role?.team.delivery.requestAnswered(role.name);
    },

    async beforeTool(call) {
      const found = await teams.memberFor(call.turn.session);
      const refuse = found && confinementRefusal(call, found.member, found.checkout);
      if (!refuse) {
        if (found?.member.worktree && call.kind === "shell")
          stashesBefore.set(call, { checkout: found.checkout, entries: await stashesIn(found.checkout) });
        return undefined;
      }
      host.decide({
        kind: "block",
        summary: `Refused a ${call.name} call of the teammate ${found.member.name}.`,
        turn: call.turn,
      });
      return { refuse };
    },

    async afterTool(call) {
      const before = stashesBefore.get(call);
      if (!before || !(await restoreStashes(before.checkout, before.entries))) return undefined;
      return {
        append:
          "That command took an entry from the user's stash, and it has been put back. If its changes are now in your worktree, take them out: they are not your work.",
      };
    },

    /** The lead's turn lasts as long as its team works. So `opencode run` waits for the team, and Esc stops it. */
    async beforeFinish(turn, _answer, { signal }) {
      const { team, name } = roleIn(turn) ?? {};
      if (!team || name !== LEAD) return undefined;
      const mail = await team.waitForMail(LEAD, () => team.members, { cancel: signal });
      if (mail !== "") return { continueWith: mail };
      if (signal.aborted || !team.hasNews || team.unreadMessage) return undefined;
      team.hasNews = false;
      await team.findUnmerged();
      const unmerged = describeUnmerged(team.record);
      if (!unmerged) return undefined;
      lastWords.set(turn, unmerged);
      return { continueWith: `Tell the user this, and end your turn: ${unmerged}` };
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
