import type { NoticeLevel, Panel } from "@opencode-gimbal/core";

/** The view of the home screen. Any other view is a session's id. */
export const HOME = "home";

/** The TUI runs in another thread or process, and maybe from another release, so only this data crosses. */
export type ToServer = { type: "watch"; view: string };
export type ToTui =
  | { type: "panels"; view: string; panels: readonly Panel[] }
  | { type: "notice"; level: NoticeLevel; text: string }
  | { type: "reply"; sessionId: string; title: string; text: string };

/** OpenCode 1 has no channel for plugins, so messages travel as the name of a TUI command that nobody defines. */
export const V1_PREFIX = { toServer: "gimbal.server:", toTui: "gimbal.tui:" };

const anyObject = { type: "object" } as const;
export const V2_RPC = {
  id: "gimbal",
  methods: { send: { input: anyObject, output: anyObject } },
  events: { message: { schema: anyObject } },
} as const;
