import { type Dialog, type Host, readLastTurn, type Session } from "@opencode-gimbal/core";
import { formatAmount } from "./cap-messages";
import { CAPS, type Scope } from "./cap-names";
import { applyChange, currentCaps } from "./cap-service";
import type { CapSettings } from "./read-caps";

const SUBJECTS: Record<Scope, string> = {
  session: "This conversation",
  day: "Today",
  month: "This month",
  project: "This project",
};

/** The dollar caps, and any other that is set. */
export async function capMenu(host: Host, settings: CapSettings, session: Session | undefined): Promise<Dialog> {
  const readings = await currentCaps(host, settings, session);
  const items = CAPS.flatMap(({ name, scope, unit }) => {
    const reading = readings.find((each) => each.name === name);
    if (!reading && (unit !== "Usd" || (scope === "session" && !session))) return [];
    const dialog: Dialog = {
      title: `${SUBJECTS[scope]}: the new limit, in ${unit === "Usd" ? "US dollars" : unit.toLowerCase()}`,
      placeholder: String(reading ? Math.ceil(reading.limit * 2) : 20),
      async submit(typed) {
        const { summary, offer } = await changeAndOffer(host, settings, `${name} ${typed}`, session);
        return offer ?? { title: "Caps", text: summary };
      },
    };
    const detail = reading ? `${formatAmount(unit, reading.used)} of ${formatAmount(unit, reading.limit)}` : "no cap";
    return [{ title: SUBJECTS[scope], detail, pick: () => dialog }];
  });
  return { title: "Caps", items };
}

/** Changes a cap. Where that frees a conversation which a cap had stopped, it offers to go on. */
export async function changeAndOffer(
  host: Host,
  settings: CapSettings,
  text: string,
  session: Session | undefined,
): Promise<{ summary: string; offer?: Dialog }> {
  const { summary, frees } = await applyChange(host, settings, text, session);
  const turn = session && frees ? readLastTurn(host.store, { conversation: session.rootId }) : undefined;
  if (!session || !turn?.decisions.some(({ kind }) => kind === "cap")) return { summary };

  const goOn = async () => {
    await host.sessions.send(session.rootId, { text: "Go on.", origin: { kind: "person" } });
    return undefined;
  };
  const items = [
    { title: "Go on", detail: "the model takes up the work that was stopped", pick: goOn },
    { title: "Not now", pick: () => undefined },
  ];
  return { summary, offer: { title: summary, items } };
}
