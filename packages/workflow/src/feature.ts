import type { Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { section, type WorkflowSettings } from "./schema";

export const feature: Feature<WorkflowSettings> = { name: "workflow", version, section, start: () => undefined };
