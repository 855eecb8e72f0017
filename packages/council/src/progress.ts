import type { Panel, Tone } from "@opencode-gimbal/core";

const TONES = { queued: "muted", working: "normal", answered: "good", out: "warning" } satisfies Record<string, Tone>;

export interface Progress {
  stage: "asking" | "ranking" | "merging";
  /** By councillor. */
  states: Map<string, keyof typeof TONES>;
}

export function progressLine({ stage, states }: Progress): string {
  const answered = [...states.values()].filter((state) => state === "answered").length;
  return `Council: ${answered} of ${states.size} ${stage === "asking" ? "answered" : `in, ${stage}`}`;
}

export function progressPanel(progress: Progress): Panel {
  const lines = [...progress.states].map(([name, state]) => [
    { text: `${name.slice(0, 24)} ` },
    { text: state, tone: TONES[state] },
  ]);
  return { title: "Council", lines, brief: [{ text: progressLine(progress) }] };
}
