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
  const what = "Gimbal can have OpenCode compact a long conversation once that pays. A summary can lose detail.";
  if (!replayed?.totalUsd) return { text: `${what} You have no priced history to try it on yet.`, pays: false };
  const { count, savedUsd, totalUsd } = replayed;
  const share = Math.round((100 * savedUsd) / totalUsd);
  const effect =
    share === 0
      ? "changed next to nothing"
      : `${share > 0 ? "saved" : "added"} about ${formatUsd(Math.abs(savedUsd))} (${Math.abs(share)}%)`;
  return {
    text: `${what} Replayed on your last ${counted(count, "conversation")}, it would have ${effect}.`,
    pays: share > 0,
  };
}
