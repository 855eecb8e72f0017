import { capService, type Host, type Provision, provide, type Session } from "@opencode-gimbal/core";
import { rollUp } from "../totals/roll-up";
import { describeUse, formatAmount, suggestedLimit } from "./cap-messages";
import { changeCap } from "./change-cap";
import { type CapReading, type CapSettings, fullest, readCaps } from "./read-caps";

/** Lets another feature show the caps, and carry out a person's change to one. */
export function offerCaps(host: Host, settings: CapSettings): Provision {
  return provide(capService, {
    describe: async (session) => (await currentCaps(host, settings, session)).map(describeUse),
    async proposeRaise(session) {
      const worst = fullest(await currentCaps(host, settings, session));
      if (!worst || worst.share < 1) return undefined;
      const amount = suggestedLimit(worst);
      return { limit: formatAmount(worst.unit, amount), change: `${worst.name} ${amount}` };
    },
    change: (session, text) => applyChange(host, settings, text, session),
  });
}

/** The caps that apply to a session, or to the project alone, with the totals brought up to date. */
export async function currentCaps(host: Host, settings: CapSettings, session?: Session): Promise<CapReading[]> {
  await rollUp(host.store);
  return readCaps(host.store, settings, { project: host.project, rootId: session?.rootId, nowMs: Date.now() });
}

export async function applyChange(
  host: Host,
  settings: CapSettings,
  text: string,
  session: Session | undefined,
): Promise<{ summary: string; frees: boolean }> {
  await rollUp(host.store);
  const spender = { project: host.project, rootId: session?.rootId, nowMs: Date.now() };
  const change = changeCap(host.store, settings, spender, text);
  if ("problem" in change) return { summary: change.problem, frees: false };
  const { summary, name, amount, frees } = change;
  host.decide({ kind: "cap-changed", summary, facts: { cap: name, limit: amount } });
  return { summary, frees };
}
