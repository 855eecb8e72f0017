import {
  formatUsd,
  isVirtual,
  type ModelId,
  type Panel,
  type PanelLine,
  type Session,
  splitModelId,
} from "@opencode-gimbal/core";
import { truncate } from "@opencode-gimbal/files";
import type { Context } from "./context";

const SIDEBAR_COLUMNS = 36;
const BRIEF_COLUMNS = 29;

/** What a session's latest request was. */
export interface Latest {
  requested: ModelId;
  /** After any failover. */
  model: ModelId;
  atMs: number;
}

interface Shown {
  session: Session | undefined;
  /** What the next message would be sent with, where the TUI can tell. */
  selected?: ModelId;
  latest?: Latest;
  isBusy: boolean;
}

/** Says whether the next message will be routed, and names the model that answers. */
export function routePanel({ records }: Context, { session, latest, isBusy, ...shown }: Shown): Panel | undefined {
  const selected = (isBusy ? latest?.requested : undefined) ?? shown.selected ?? latest?.requested;
  if (!selected) return undefined;
  if (!isVirtual(selected)) {
    const model = latest?.requested === selected ? latest.model : selected;
    // Someone who has never used Auto needs no reminder.
    if (!records.hasRouted()) return { title: "Router", lines: [], brief: session && briefOf("", model) };
    return {
      title: "Router",
      lines: [
        [{ text: "Auto off", tone: "warning" }, { text: ` ${model}` }],
        [{ text: "Pick Auto in /models to route.", tone: "muted" }],
      ],
      brief: briefOf("Auto off · ", model, "warning"),
    };
  }

  const { name } = splitModelId(selected);
  const label = name === "auto" ? "Auto" : `${name} tier`;
  const route = session && latest && isVirtual(latest.requested) ? records.route(session.id) : undefined;
  if (!session || !latest || !route) return { title: "Router", lines: [], brief: [{ text: label, tone: "muted" }] };
  // A message that was stopped has a route and no answer.
  const model = route.atMs > latest.atMs ? route.model : latest.model;
  const mode = records.mode();
  const lock = records.lock(session.id);
  const notes = [
    model !== route.model && `in place of ${route.model}`,
    lock && `locked to ${lock}`,
    mode !== "normal" && `${mode} mode`,
  ];
  return {
    title: "Router",
    lines: [
      [{ text: route.servedTier, tone: "good" }, { text: ` ${model}` }],
      ...wrap(route.reason).map((text): PanelLine => [{ text, tone: "muted" }]),
      ...wrap(notes.filter(Boolean).join(", ")).map((text): PanelLine => [{ text, tone: "warning" }]),
      ...savingLines(records.saving({ rootId: session.rootId })),
    ],
    brief: briefOf(`${label} → `, latest.model),
  };
}

function savingLines(saving: { savedUsd: number; baseline: ModelId } | undefined): PanelLine[] {
  if (!saving || Math.abs(saving.savedUsd) < 0.00005) return [];
  const { savedUsd, baseline } = saving;
  const words = `About ${formatUsd(Math.abs(savedUsd))} ${savedUsd > 0 ? "less" : "more"} than ${baseline}`;
  return wrap(words).map((text) => [{ text, tone: savedUsd > 0 ? "good" : "warning" }]);
}

/** A name that is too long loses its provider, and then its end. */
function briefOf(prefix: string, model: ModelId, tone: "muted" | "warning" = "muted"): PanelLine {
  const room = BRIEF_COLUMNS - prefix.length;
  const name = model.length <= room ? model : model.slice(model.lastIndexOf("/") + 1);
  return [{ text: prefix + truncate(name, room), tone }];
}

function wrap(text: string): string[] {
  return text.match(new RegExp(`\\S.{0,${SIDEBAR_COLUMNS - 1}}(?=\\s|$)|\\S{${SIDEBAR_COLUMNS}}`, "g")) ?? [];
}
