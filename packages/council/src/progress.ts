import type { Panel, Tone } from "@opencode-gimbal/core";

const TONES = { queued: "muted", working: "normal", answered: "good", out: "warning" } satisfies Record<string, Tone>;

export interface Progress {
  stage: "asking" | "ranking" | "merging";
  seats: Map<string, keyof typeof TONES>;
}

export function progressLine({ stage, seats }: Progress): string {
  const answered = [...seats.values()].filter((state) => state === "answered").length;
  return `Council: ${answered} of ${seats.size} ${stage === "asking" ? "answered" : `in, ${stage}`}`;
}

export function progressPanel(progress: Progress): Panel {
  const seats = [...progress.seats].map(([name, state]) => [
    { text: `${name.slice(0, 24)} ` },
    { text: state, tone: TONES[state] },
  ]);
  return { title: "Council", lines: seats, brief: [{ text: progressLine(progress) }] };
}
