import { checkArgument, need, type Turn } from "@opencode-gimbal/core";
import * as z from "zod";
import { addTask, claimTask, completeTask, taskToComplete } from "./board";
import { describeTeam, stateOf } from "./describe";
import type { Member } from "./record";
import { LEAD, type MemberSpec, memberName, memberSpec } from "./schema";
import { spawnMember } from "./spawn";
import type { Team } from "./team";
import { bringEarlierWork, type Caller, commitTask, mergeWork, showWork } from "./work";

const MOST_REREAD = 10;
/** A member that waits holds a place among the subagents at work, so it soon gives that back. */
const WAIT_LIMIT_MS = { lead: 30 * 60_000, member: 60_000 };

const text = z.string().optional();
/** Models write it as a number or as text. */
const taskNumber = z.coerce.string().meta({ type: "integer" });

/** Those of all actions. A member's are checked in full by `memberSpec`. */
export const actionArguments = z.object({
  name: text,
  prompt: text,
  agent: text,
  model: text.describe("provider/model"),
  tier: z.enum(["fast", "medium", "heavy"]).optional(),
  readOnly: z.boolean().optional(),
  planFirst: z.boolean().optional().describe("Read-only until approved"),
  to: text,
  text,
  task: taskNumber.optional(),
  after: z.array(taskNumber).optional(),
});

type Arguments = z.infer<typeof actionArguments> & { action: string };

interface Context extends Required<Caller> {
  /** The name of the lead or the member that called. It comes from the session, never from the arguments. */
  caller: string;
}

export type Action = keyof typeof ACTIONS;
export const LEAD_ONLY: readonly Action[] = ["spawn", "merge", "approve", "stop"];

export const ACTIONS = {
  async spawn(given, context) {
    const { team, turn } = context;
    const name = checkArgument("name", memberName, need(given, "name"));
    const { presets } = team.settings;
    const preset = given.prompt === undefined && Object.hasOwn(presets, name) ? presets[name] : undefined;
    const specs: Record<string, MemberSpec> = preset ?? { [name]: checkArgument("", memberSpec.strip(), given) };
    if (Object.values(specs).some(({ readOnly }) => !readOnly)) requireMayWrite(turn);
    const reports: string[] = [];
    for (const [member, spec] of Object.entries(specs)) reports.push(await spawnMember(member, spec, context));
    return reports.join("\n");
  },

  async send(given, { team, caller }) {
    const recipients = await team.send(caller, need(given, "to"), need(given, "text"));
    return recipients.length > 0 ? `Sent to ${recipients.join(", ")}.` : "The team has nobody else to send it to.";
  },

  async read(_given, { team, caller }) {
    const fresh = await team.delivery.collect(caller, async () => true);
    const past = team.log
      .to(caller)
      .slice(-MOST_REREAD)
      .map((mail) => team.delivery.quoted(mail));
    return (
      fresh || (past.length > 0 ? ["No new mail. The latest that you have had:", ...past].join("\n\n") : "No mail.")
    );
  },

  async wait({ name }, { team, caller, signal }) {
    const named = name === undefined ? undefined : team.member(name);
    const awaited = () => (named ? [named] : team.members.filter((member) => member.name !== caller));
    const timeout = AbortSignal.timeout(caller === LEAD ? WAIT_LIMIT_MS.lead : WAIT_LIMIT_MS.member);
    const mail = await team.waitForMail(caller, awaited, { cancel: signal, timeout });
    if (caller === LEAD && team.unreadMessage)
      return `${mail}\n\nThe user has written. If their message does not follow this, end your turn to get it.`.trim();
    const advice = caller === LEAD ? "No new mail." : "No new mail. You can end your turn: mail wakes you.";
    return `${mail || advice}\n\n${team.members.map((member) => `${member.name}: ${stateOf(member)}`).join(", ")}`;
  },

  async status(_given, { team }) {
    await team.findUnmerged();
    return describeTeam(team.record, team.host.store);
  },

  diff: async (given, context) => showWork(context.team.member(need(given, "name")), context),

  async merge(given, context) {
    requireMayWrite(context.turn);
    return mergeWork(context.team.member(need(given, "name")), context);
  },

  async approve(given, { team }) {
    const member = team.member(need(given, "name"));
    if (team.settings.planApproval === "person")
      throw new Error(
        `Only the user can approve a plan. Show it to them, and ask them to type /team approve ${member.name}.`,
      );
    return approvePlan(team, member);
  },

  async stop(given, { team }) {
    const member = team.member(need(given, "name"));
    await team.stop(member);
    return `Stopped ${member.name}, whose open tasks are pending again.${member.worktree ? " Its worktree is kept, and can still be merged." : ""}`;
  },

  async add_task(given, { team, caller }) {
    const { to, after = [] } = given;
    const owner = to === undefined || to === LEAD ? to : team.member(to).name;
    const task = addTask(team.record.tasks, { text: await team.host.redact(need(given, "text")), after, owner });
    team.save();
    if (owner && owner !== caller)
      team.post({ from: caller, to: owner, text: `Task ${task.seq} is meant for you: ${task.text}` });
    return `Added task ${task.seq}.`;
  },

  async claim({ task: seq }, context) {
    const { team, caller } = context;
    const task = claimTask(team.record.tasks, caller, seq);
    team.save();
    return `Task ${task.seq} is yours: ${task.text}\n${await bringEarlierWork(task, context)}`.trim();
  },

  async complete(given, context) {
    const { team, caller } = context;
    const task = taskToComplete(team.record.tasks, caller, need(given, "task"));
    if (task.status !== "completed") task.commit = await commitTask(task, context);
    const nowReady = completeTask(team.record.tasks, caller, task.seq);
    team.save();
    for (const { seq, owner } of nowReady) {
      if (owner && owner !== caller)
        team.post({ to: owner, text: `Task ${seq} no longer waits for any other. You can claim it.` });
    }
    return nowReady.length > 0 ? `Completed. Now ready: ${nowReady.map(({ seq }) => seq).join(", ")}.` : "Completed.";
  },
} satisfies Record<string, (given: Arguments, context: Context) => Promise<string>>;

export function approvePlan(team: Team, member: Member): string {
  if (member.access !== "plan") throw new Error(`${member.name} is not waiting for approval.`);
  member.access = "write";
  team.save();
  team.post({ to: member.name, text: "Your plan has been approved, and you can write now. Carry it out." });
  return `Approved. ${member.name} can write now.`;
}

/** OpenCode's plan agent may change no files, and must not do so through a teammate. */
function requireMayWrite({ agent }: Turn): void {
  if (agent === "plan") throw new Error("The plan agent can start only members with readOnly, and cannot merge.");
}
