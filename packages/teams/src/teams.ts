import type { Host, Session } from "@opencode-gimbal/core";
import { isRunning } from "@opencode-gimbal/files";
import { type Member, readRecord, type TeamRecord, teamFolder } from "./record";
import type { TeamsSettings } from "./schema";
import { Team } from "./team";

/** The teams that this process runs, by conversation. */
export class Teams {
  readonly #running = new Map<string, Team>();
  /** Conversations that are known to have no team, so that their tool calls read no file. */
  readonly #without = new Set<string>();

  constructor(
    private readonly host: Host,
    private readonly settings: TeamsSettings,
  ) {}

  get all(): Team[] {
    return [...this.#running.values()];
  }

  running({ rootId }: Session): Team | undefined {
    return this.#running.get(rootId);
  }

  /** The conversation's team, taken over from the disk if no living process runs it. */
  find({ rootId }: Session): Team | undefined {
    if (this.#running.has(rootId) || this.#without.has(rootId)) return this.#running.get(rootId);
    const record = readRecord(teamFolder(rootId));
    if (!record) this.#without.add(rootId);
    if (!record || isRunElsewhere(record.pid)) return undefined;
    return this.#run(record);
  }

  findOrStart({ rootId }: Session): Team {
    const running = this.#running.get(rootId);
    if (running) return running;
    this.#without.delete(rootId);
    const saved = readRecord(teamFolder(rootId));
    if (isRunElsewhere(saved?.pid))
      throw new Error("Another OpenCode is running this conversation's team. Use that one, or close it.");
    const { checkout, project } = this.host;
    return this.#run(saved ?? { conversationId: rootId, checkout, project, members: [], tasks: [], keptUpTo: {} });
  }

  /** The member that a session is, or that it works for as a subagent. */
  async memberFor(session: Session): Promise<{ member: Member; checkout: string } | undefined> {
    if (session.depth === 0) return undefined;
    const record =
      this.find(session)?.record ??
      (this.#without.has(session.rootId) ? undefined : readRecord(teamFolder(session.rootId)));
    if (!record) return undefined;
    let top = session;
    while (top.depth > 1 && top.parentId) top = await this.host.sessions.get(top.parentId);
    const member = record.members.find(({ sessionId }) => sessionId === top.id);
    return member && { member, checkout: record.checkout };
  }

  release(conversationId: string): void {
    const team = this.#running.get(conversationId);
    this.#running.delete(conversationId);
    this.#without.delete(conversationId);
    if (!team) return;
    team.delivery.pause();
    team.record.pid = undefined;
    team.save();
  }

  #run(record: TeamRecord): Team {
    const team = new Team(this.host, this.settings, record);
    record.pid = process.pid;
    team.save();
    this.#running.set(record.conversationId, team);
    return team;
  }
}

export function isRunElsewhere(pid: number | undefined): boolean {
  return pid !== undefined && pid !== process.pid && isRunning(pid);
}
