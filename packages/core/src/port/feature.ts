import type { BrokenSettings, Section } from "../settings/section";
import type { Hooks } from "./hooks";
import type { Host } from "./host";

export interface FeatureStart<Settings> {
  host: Host;
  settings: Settings;
  /** Set only for a feature that fails closed, which then starts on its defaults. The person has been told. */
  broken?: BrokenSettings;
}

export interface Feature<Settings = unknown> {
  /** The package's short name, such as `guard-env`. It decides the place in the pipeline. */
  name: string;
  version: string;
  section: Section<Settings>;
  /** For guards and caps: a hook that throws stops the request, refuses the tool or withholds the output. */
  failsClosed?: boolean;
  /** Runs at start-up, so it never waits on the network. Returns nothing when the settings leave it nothing to do. */
  start(start: FeatureStart<Settings>): Hooks | undefined | Promise<Hooks | undefined>;
}
