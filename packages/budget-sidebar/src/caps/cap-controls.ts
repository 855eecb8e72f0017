import {
  type CommandDefinition,
  capService,
  type Dialog,
  type Host,
  provide,
  readLastTurn,
  type Session,
} from "@opencode-gimbal/core";
import { rollUp } from "../totals/roll-up";
import { describeUse, formatAmount, formatUse, suggestedLimit } from "./cap-messages";
import { CAPS, type Scope } from "./cap-names";
import { parseCapRequest } from "./parse-cap-request";
import { type CapSettings, fullest, raiseLimit, readCaps, readEveryCap } from "./read-caps";

const NO_CAP = "No cap applies here. Set one with /cap dayUsd 20, or under budget in gimbal.jsonc.";
const TITLES: Record<Scope, string> = {
  session: "This conversation",
  day: "Today",
  month: "This month",
  project: "This project",
};

/** How a person sees and changes the caps with no file to edit: by `/cap`, in the menu, or through another feature. */
export function capControls(host: Host, settings: CapSettings) {
  const { store, project } = host;

  async function current(session: Session | undefined, read = readCaps) {
    await rollUp(store);
    return read(store, settings, { project, rootId: session?.rootId, nowMs: Date.now() });
  }

  const describe = async (session?: Session) => (await current(session)).map(describeUse);

  /** Sets a cap for its current period, whether or not the settings have one. */
  async function change(session: Session | undefined, text: string): Promise<{ summary: string; frees: boolean }> {
    const request = parseCapRequest(text, await current(session, readEveryCap));
    if ("problem" in request) return { summary: request.problem, frees: false };
    const { reading, amount } = request;
    const isStopped = async () => (await current(session)).some(({ share }) => share >= 1);
    const wasStopped = await isStopped();
    raiseLimit(store, reading, amount);
    const scope = reading.scope === "session" ? "conversation" : "project";
    const extent = reading.resetsAtMs === undefined ? `for this ${scope}` : "until it resets";
    const summary = `budget.${reading.name} is now ${formatAmount(reading.unit, amount)} ${extent}.`;
    host.decide({ kind: "cap-changed", summary, facts: { cap: reading.name, limit: amount } });
    return { summary, frees: wasStopped && !(await isStopped()) };
  }

  /** Where the change frees a conversation which a cap had stopped, a dialog offers to go on. */
  async function changeAndOffer(
    session: Session | undefined,
    text: string,
  ): Promise<{ show: string; dialog?: Dialog }> {
    const { summary, frees } = await change(session, text);
    const turn = session && frees ? readLastTurn(store, { conversation: session.rootId }) : undefined;
    if (!turn?.decisions.some(({ kind }) => kind === "cap")) return { show: summary };
    const goOn = () =>
      host.sessions.send(turn.conversation, { text: "Go on.", origin: { kind: "person" } }).then(() => undefined);
    const items = [
      { title: "Go on", detail: "the model takes up the work that was stopped", pick: goOn },
      { title: "Not now", pick: () => undefined },
    ];
    return { show: summary, dialog: { title: summary, items } };
  }

  /** The dollar caps, and any other that is set. */
  async function menu(session: Session | undefined): Promise<Dialog> {
    const readings = await current(session);
    const items = CAPS.flatMap(({ name, scope, unit }) => {
      const reading = readings.find((each) => each.name === name);
      if (!reading && (unit !== "Usd" || (scope === "session" && !session))) return [];
      const question: Dialog = {
        title: `${TITLES[scope]}: the new limit, in ${unit === "Usd" ? "US dollars" : unit.toLowerCase()}`,
        placeholder: String(reading ? Math.ceil(reading.limit * 2) : 20),
        async submit(typed) {
          const { show, dialog } = await changeAndOffer(session, `${name} ${typed}`);
          return dialog ?? { title: "Caps", text: show };
        },
      };
      return [{ title: TITLES[scope], detail: reading ? formatUse(reading) : "no cap", pick: () => question }];
    });
    return { title: "Caps", items };
  }

  async function proposeRaise(session: Session) {
    const worst = fullest(await current(session));
    if (!worst || worst.share < 1) return undefined;
    const amount = suggestedLimit(worst);
    return { limit: formatAmount(worst.unit, amount), change: `${worst.name} ${amount}` };
  }

  const command: CommandDefinition = {
    name: "cap",
    description: "Show the budget caps, or set one until it resets: /cap dayUsd 40",
    run: async ({ text, session }) =>
      text.trim() ? changeAndOffer(session, text) : { show: (await describe(session)).join("\n") || NO_CAP },
  };
  return { command, menu, service: provide(capService, { describe, proposeRaise, change }) };
}
