import type { Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { type Settings, section } from "./schema";

export const feature: Feature<Settings> = {
  name: "router",
  version,
  section,
  async start({ host, settings }) {
    const { routerHooks } = await import("./plugin/hooks");
    return routerHooks(host, settings);
  },
};
