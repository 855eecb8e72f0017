import type { NoteFile } from "./note-file";

const LONGEST_RULE = 300;
/** After "always" or "never", these begin a complaint and not an order. */
const NOT_AN_ORDER = /^(?:mind|the|an?|seen|been|heard|had|ran|got|\w+(?:[^su]s|[^e]ed|\w\wing))\b/i;
const ALWAYS = /^(?:please |we |you (?:should|must) |we (?:should|must) )?(?:always|never) (.*)/i;
const FROM_NOW_ON = /\b(?:from now on|going forward|in (?:the )?future)\b|^next time\b/i;
/** A name follows the verb. With an article, as in "use a map instead", it is about the work in hand. */
const PREFERENCE =
  /^(?:please |we |this (?:repo|repository|project|codebase) )?(?:only )?(?:uses?|prefers?) (?!(?:an?|the|this|that|it|my|your)\b).*(?:\b(?:instead of|rather than|over)\b|, (?:and )?not\b)/i;
const PROHIBITION =
  /^(?:please |we )?(?:don['’]?t|do not) (?:ever |(?:use|run|edit|commit|push) (?!(?:an?|the|this|that|it)\b))/i;
/** German, Spanish, French, Portuguese, Italian, Russian, Chinese and Japanese. */
const IN_OTHER_LANGUAGES =
  /^(?:\S+ )?(?:immer|nie|niemals|siempre|nunca|toujours|jamais|sempre|всегда|никогда)\s|^(?:wir )?(?:verwende|benutze|nutze|nimm|usa|utili[sz]|используй).*\s(?:statt|anstatt|anstelle|en (?:lugar|vez) de|au lieu d|em vez d|invece d|вместо)|^(?:ab (?:jetzt|sofort)|a partir de (?:ahora|agora)|désormais|始终|永远|总是|以后|常に|必ず|今後)/iu;

/** Whether words read as a rule for all work in the project. */
export function readsAsRule(text: string): boolean {
  if (text.length > LONGEST_RULE || /[?？]|```/.test(text)) return false;
  const order = ALWAYS.exec(text)?.[1];
  if (order) return !NOT_AN_ORDER.test(order);
  return [FROM_NOW_ON, PREFERENCE, PROHIBITION, IN_OTHER_LANGUAGES].some((pattern) => pattern.test(text));
}

/** The agent saved it, or it was learnt from the agent's commands. */
export function isAgents({ source, kind }: Pick<NoteFile, "source" | "kind">): boolean {
  return source?.startsWith("conversation") === true && kind !== "correction";
}

/** Whether a note goes to every conversation. Only a person's words do, or text in a tool's output could plant one. */
export function isStanding(note: NoteFile): boolean {
  if (note.pinned !== undefined) return /^(?:true|yes|on)$/i.test(note.pinned);
  return !isAgents(note) && readsAsRule(note.text);
}
