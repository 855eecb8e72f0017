import type { Feature } from "@opencode-gimbal/core";
import { getOrSet } from "@opencode-gimbal/files";
import { compareVersions } from "compare-versions";
import { version } from "../package.json";
import { processWide } from "./process-wide";

/** Raise it when the port gains a member, so that a feature which calls that member never runs on a host without it. */
const PORT_VERSION = 4;

export interface PluginEntry {
  id: string;
  features: readonly Feature[];
  options: unknown;
}

/** One loaded copy. Copies of any release read this shape, so fields are only ever added. */
export interface Member extends PluginEntry {
  /** The port's version, and then the host package's. The highest leads. */
  hostVersion: string;
  /** Called when the project's members have changed: on every copy first to `standDown`, then to `standUp`. */
  standDown?(): Promise<void>;
  standUp?(): Promise<void>;
  /** OpenCode 1 lets each plugin offer the logins of one provider, so the leader shares them out. */
  offerLogins?(hook: unknown): void;
}

export interface Project {
  members: Member[];
  /** Keys of the notices that were shown, so that a change of leader repeats none. */
  told: Set<string>;
  changing: Promise<void>;
  /**
   * Set for a child's worktree. OpenCode loads its plugins again there, and this hands that instance to the copy that
   * runs the parent. What it takes and returns is the adapter's own affair.
   */
  adopt?: unknown;
}

/** What the leading copy runs. */
export interface Assignment {
  features: Feature[];
  entries: { options: unknown; section?: string }[];
}

export function projectAt(directory: string): Project {
  const projects = processWide("projects", () => new Map<string, Project>());
  return getOrSet(projects, directory, () => ({ members: [], told: new Set(), changing: Promise.resolve() }));
}

export function join(directory: string, entry: PluginEntry): { project: Project; member: Member } {
  const project = projectAt(directory);
  const member: Member = { ...entry, hostVersion: `${PORT_VERSION}.${version}` };
  project.members.push(member);
  return { project, member };
}

export function leave(project: Project, member: Member): void {
  project.members = project.members.filter((other) => other !== member);
  if (project.members.length === 0) project.told.clear();
}

/** One copy leads: the newest, or of equals the one that joined last. It runs the newest of each feature, once. */
export function assignmentOf(self: Member, members: readonly Member[]): Assignment | undefined {
  const ranked = members.toSorted((a, b) => compareVersions(a.hostVersion, b.hostVersion));
  if (ranked.at(-1) !== self) return undefined;

  const newest = new Map<string, Feature>();
  for (const feature of ranked.flatMap(({ features }) => features)) {
    const other = newest.get(feature.name);
    if (!other || other.version === feature.version || compareVersions(feature.version, other.version) > 0)
      newest.set(feature.name, feature);
  }
  const entries = members.map(({ options, features: [only, ...others] }) => ({
    options,
    section: others.length === 0 ? only?.section.key : undefined,
  }));
  return { features: [...newest.values()], entries };
}
