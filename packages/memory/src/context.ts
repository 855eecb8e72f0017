import type { Host } from "@opencode-gimbal/core";
import type { Memory } from "./memory";
import type { Records } from "./records";
import type { MemorySettings } from "./schema";

/** What the parts that run in OpenCode share. */
export interface Context {
  host: Host;
  memory: Memory;
  records: Records;
  settings: MemorySettings;
}
