import { formatUsd } from "@opencode-gimbal/core";
import { counted } from "@opencode-gimbal/files";
import { withHistory } from "@opencode-gimbal/history";
import { savingOf } from "./replay";

const MOST_CONVERSATIONS = 200;

/** What `init` says of `context.compact`, from a replay of the user's newest conversations. */
export async function compactionOffer(env: NodeJS.ProcessEnv): Promise<{ text: string; pays: boolean }> {
  const replayed = await withHistory({ env }, ({ sessions, steps, prompts }) => {
    const newest = sessions.toSorted((a, b) => b.createdAtMs - a.createdAtMs).slice(0, MOST_CONVERSATIONS);
    const conversations = newest.map((session) => {
      const asked = prompts(session);
      const turnAt = (atMs: number) => String(asked.findLastIndex((prompt) => prompt.atMs <= atMs));
      return steps(session).flatMap((step) => (step.copied ? [] : { ...step, turnId: turnAt(step.startedAtMs) }));
    });
    return { count: newest.length, ...savingOf(conversations) };
  }).catch(() => undefined);
  const { count = 0, savedUsd = 0, totalUsd = 0 } = replayed ?? {};
  const share = Math.round((100 * savedUsd) / (totalUsd || 1));
  const figure =
    share > 0
      ? `In a replay of your last ${counted(count, "conversation")}, that saves about ${formatUsd(savedUsd)} (${share}%).`
      : "Your history shows no saving yet.";
  const text = `Gimbal can have OpenCode compact a long conversation once that pays. ${figure} A summary can lose detail.`;
  return { text, pays: share > 0 };
}
