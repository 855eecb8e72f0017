import type { Turn } from "@opencode-gimbal/core";
import { POLLING_GAP_MS } from "./repeats";
import type { DepthSettings } from "./schema";

/** A limit that a tool call would pass. */
export interface Breach {
  setting: string;
  /** A clause that reads well to the model and to the person. */
  reason: string;
  /** What the model should do instead. */
  advice: string;
}

const LONGEST_LAST_TEXT = 4000;
const DO_IT_YOURSELF = "Do the work yourself with your other tools, and start no more subagents.";

export interface Spawn {
  /** Of the session that asks. */
  depth: number;
  /** So far, for the person's latest message. */
  started: number;
  hostDepthLimit?: number;
}

export function spawnBreach({ maxDepth, maxSubagents }: DepthSettings, spawn: Spawn): Breach | undefined {
  const { depth, started, hostDepthLimit = Infinity } = spawn;
  const deepest = Math.min(maxDepth, hostDepthLimit);
  if (depth >= deepest) {
    return {
      setting: hostDepthLimit < maxDepth ? "OpenCode's subagent_depth" : "depthTracker.maxDepth",
      reason: deepest === 0 ? "subagents are switched off" : `subagents may nest only ${deepest} deep`,
      advice: DO_IT_YOURSELF,
    };
  }
  if (started < maxSubagents) return undefined;
  return {
    setting: "depthTracker.maxSubagents",
    reason: `this message has already started ${started} subagents, which is the limit`,
    advice: DO_IT_YOURSELF,
  };
}

export function concurrencyBreach({ maxConcurrent }: DepthSettings): Breach {
  return {
    setting: "depthTracker.maxConcurrent",
    reason: `${maxConcurrent} subagents are at work, so there is no room for one in the background`,
    advice: "Do the work yourself, or start the subagent in the foreground.",
  };
}

export function repeatBreach(tool: string, times: number): Breach {
  return {
    setting: "depthTracker.maxRepeats",
    reason: `the same ${tool} call has been made ${times} times with nothing new to show`,
    advice: `Work from the result that you have, or try another way. If you are waiting for something, sleep for ${POLLING_GAP_MS / 1000} seconds or more between checks.`,
  };
}

export function pollingBreach(tool: string, minutes: number): Breach {
  return {
    setting: "depthTracker.maxPollingMinutes",
    reason: `the same ${tool} call has shown nothing new for ${minutes} minutes`,
    advice: "Stop waiting, and report what you were waiting for.",
  };
}

export function idleBreach(steps: number): Omit<Breach, "advice"> {
  return {
    setting: "depthTracker.maxRepeats",
    reason: `the model replied ${steps} times in a row without finishing or making a tool call that could run`,
  };
}

export function refusalMessage({ setting, reason, advice }: Breach): string {
  return `Refused: ${reason} (${setting}). ${advice}`;
}

export function stopMessage({ setting, reason }: Omit<Breach, "advice">, { session, lastText }: Turn): string {
  const cause = `${reason} (${setting})`;
  if (session.depth === 0)
    return `This turn was stopped: ${cause}. Send a new message to go on, or raise that setting.`;
  const lastWords = lastText ? ` Its last text was: ${lastText.slice(-LONGEST_LAST_TEXT)}` : "";
  return `This subagent was stopped: ${cause}. Do not start it again on the same task; finish the work yourself.${lastWords}`;
}
