import type { Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";

/** Raise it when the port changes so that a newer host can no longer run an older feature. */
const PROTOCOL = 1;
const PROJECTS = Symbol.for("opencode-gimbal.projects");

export interface PluginEntry {
  id: string;
  features: readonly Feature[];
  options: unknown;
}

/** One loaded copy. Copies of any release read this shape, so fields are only ever added. */
export interface Member extends PluginEntry {
  protocol: number;
  hostVersion: string;
  /** Called when the project's members have changed: on every copy first to `standDown`, then to `standUp`. */
  standDown?(): Promise<void>;
  standUp?(): Promise<void>;
}

export interface Project {
  members: Member[];
  /** Keys of the notices that were shown, so that a change of leader repeats none. */
  told: Set<string>;
  changing: Promise<void>;
}

/** What one copy has to run. */
export interface Duty {
  features: Feature[];
  entries: { options: unknown; section?: string }[];
  warning?: string;
}

export function join(directory: string, entry: PluginEntry): { project: Project; member: Member } {
  const shared = globalThis as { [PROJECTS]?: Map<string, Project> };
  shared[PROJECTS] ??= new Map();
  const project = shared[PROJECTS].get(directory) ?? { members: [], told: new Set(), changing: Promise.resolve() };
  shared[PROJECTS].set(directory, project);
  const member: Member = { ...entry, protocol: PROTOCOL, hostVersion: version };
  project.members.push(member);
  return { project, member };
}

export function leave(project: Project, member: Member): void {
  project.members = project.members.filter((other) => other !== member);
  if (project.members.length === 0) project.told.clear();
}

/** The newest copy runs every feature that it is compatible with. A tie goes to the copy that joined last. */
export function dutyOf(self: Member, members: readonly Member[]): Duty | undefined {
  const peers = members.filter(({ protocol }) => protocol === self.protocol);
  if (newest(peers, ({ hostVersion }) => hostVersion) !== self) return undefined;

  const offered = peers.flatMap(({ features }) => features);
  const features = [...new Set(offered.map(({ name }) => name))].flatMap(
    (name) =>
      newest(
        offered.filter((feature) => feature.name === name),
        (feature) => feature.version,
      ) ?? [],
  );
  const entries = peers.map(({ options, features: [only, ...others] }) => ({
    options,
    section: others.length === 0 ? only?.section.key : undefined,
  }));

  const newer = members.filter(({ protocol }) => protocol > self.protocol);
  if (newer.length === 0) return { features, entries };
  const stranded = features.filter(({ name }) => !newer.some((other) => other.features.some((f) => f.name === name)));
  if (stranded.length === 0) return undefined;
  const fates = stranded.map(({ name, failsClosed }) => `${name} ${failsClosed ? "runs alone" : "is off"}`);
  return {
    features: stranded.filter(({ failsClosed }) => failsClosed),
    entries,
    warning: `Some Gimbal packages are too old to work with the others: ${fates.join(", ")}. Update them.`,
  };
}

function newest<Item>(items: readonly Item[], versionOf: (item: Item) => string): Item | undefined {
  const release = (item: Item) => versionOf(item).split("-")[0] ?? "";
  return items.reduce<Item | undefined>(
    (best, item) => (best && compareReleases(release(best), release(item)) > 0 ? best : item),
    undefined,
  );
}

function compareReleases(a: string, b: string): number {
  const [left, right] = [a.split("."), b.split(".")];
  return [0, 1, 2].map((part) => Number(left[part]) - Number(right[part])).find(Boolean) ?? 0;
}
