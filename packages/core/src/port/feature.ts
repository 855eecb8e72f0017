import type { BrokenSettings, Section } from "../settings/section";
import type { CliModule } from "./cli";
import type { Hooks } from "./hooks";
import type { Host } from "./host";

/** Features are called in this order, whatever the order of the user's plugin list. Within a phase, by name. */
export const PHASES = ["guard", "limit", "route", "account", "recover", "extend", "observe"] as const;
export type Phase = (typeof PHASES)[number];

export interface FeatureStart<Settings> {
  host: Host;
  settings: Settings;
  /** The same without what the project sets. Absent when it sets nothing. */
  userSettings?: Settings;
  /** Set only for a feature that fails closed, which then starts on the keys that are valid. The person has been told. */
  broken?: BrokenSettings;
}

export interface Feature<Settings = unknown> {
  /** The package's short name. Of several features with one name, only the newest runs. */
  name: string;
  version: string;
  section: Section<Settings>;
  /** Its place in the order. */
  phase: Phase;
  /** For guards and caps: a hook that throws stops the request, refuses the tool or withholds the output. */
  failsClosed?: boolean;
  /** Runs at start-up, so it never waits on the network. Returns nothing when the settings leave it nothing to do. */
  start(start: FeatureStart<Settings>): Hooks | undefined | Promise<Hooks | undefined>;
  /**
   * The least that must keep working. These hooks run when the settings are invalid or `start` throws, and each also
   * answers for the hook of the same name when that throws. `raw` is the section as written, not validated.
   */
  whenBroken?(broken: { host: Host; raw: Readonly<Record<string, unknown>> }): Hooks | Promise<Hooks>;
  /** Its commands, reports and `doctor` checks. Only the `gimbal` command loads them. */
  cli?(): Promise<{ default: CliModule }>;
}
