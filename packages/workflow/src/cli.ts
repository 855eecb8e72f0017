import type { CliModule } from "@opencode-gimbal/core";

export default { commands: [] } satisfies CliModule;
