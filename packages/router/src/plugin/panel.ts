import { type Panel, type Session, splitModelId } from "@opencode-gimbal/core";
import type { Context } from "./context";

const SIDEBAR_COLUMNS = 36;
const BRIEF_COLUMNS = 29;

export function routePanel({ records }: Context, session: Session | undefined): Panel | undefined {
  const route = session && records.route(session.id);
  if (!session || !route) return undefined;
  const mode = records.mode();
  const lock = records.lock(session.id);
  const notes = [lock && `locked to ${lock}`, mode !== "normal" && `${mode} mode`].filter(Boolean).join(", ");
  return {
    title: "Router",
    lines: [
      [{ text: route.servedTier, tone: "good" }, { text: ` ${route.model}` }],
      ...wrap(route.reason).map((text) => [{ text, tone: "muted" as const }]),
      ...wrap(notes).map((text) => [{ text, tone: "warning" as const }]),
    ],
    brief: [{ text: `${route.servedTier} ${splitModelId(route.model).name}`.slice(0, BRIEF_COLUMNS), tone: "muted" }],
  };
}

function wrap(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${SIDEBAR_COLUMNS - 1}}(?=\\s|$)|\\S{${SIDEBAR_COLUMNS}}`, "g")) ?? [];
}
