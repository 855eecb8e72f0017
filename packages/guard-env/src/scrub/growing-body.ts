import { isRecord } from "@opencode-gimbal/core";
import { changeStrings } from "./request-body";

const HISTORY_KEYS = ["messages", "input", "contents"];
/** Cache markers move among the newest messages, so those are not yet settled. */
const UNSETTLED_MESSAGES = 4;
const SETTLE_AFTER_LETTERS = 8000;

export type ChangeBody = (body: string, change: (text: string) => string) => string;

/**
 * `changeStrings` for one conversation's requests, each of which starts as the one before did. That start is only
 * compared, not parsed again, so a request costs what its new messages do. `change` must not vary between calls.
 */
export function growingBody(): ChangeBody {
  // `raw` ends between two messages, so `opener` and what follows it make a JSON document of their own.
  let settled = { raw: "", changed: "", opener: "", restLength: 0 };

  return (body, change) => {
    if (body.slice(0, settled.raw.length) !== settled.raw)
      settled = { raw: "", changed: "", opener: "", restLength: 0 };
    const { raw, changed, opener, restLength } = settled;
    const rest = opener + body.slice(raw.length);
    const changedRest = changeStrings(rest, change);
    // Only if the rest was no JSON after all, and was changed as plain text.
    if (!changedRest.startsWith(opener)) return changeStrings(body, change);

    const older = rest.length > restLength + SETTLE_AFTER_LETTERS ? olderMessages(rest) : undefined;
    if (older) {
      const open = (json: string) => `${json.slice(opener.length, -"]}".length)},`;
      const [more, changedMore] = [open(older.json), open(changeStrings(older.json, change))];
      if (body.startsWith(more, raw.length)) {
        const longer = body.slice(0, raw.length + more.length);
        settled = {
          raw: longer,
          changed: changed === raw && changedMore === more ? longer : changed + changedMore,
          opener: `{"${older.key}":[`,
          restLength: body.length - longer.length,
        };
      }
    }
    return changed === raw && changedRest === rest ? body : changed + changedRest.slice(opener.length);
  };
}

/** The document up to its newest messages, as JSON of its own. */
function olderMessages(document: string): { key: string; json: string } | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(document);
  } catch {
    return undefined;
  }
  const entries = isRecord(parsed) ? Object.entries(parsed) : [];
  const at = entries.findIndex(([key, value]) => HISTORY_KEYS.includes(key) && Array.isArray(value));
  const [key, messages] = entries[at] ?? [];
  if (!key || !Array.isArray(messages) || messages.length <= UNSETTLED_MESSAGES) return undefined;
  const older = [...entries.slice(0, at), [key, messages.slice(0, -UNSETTLED_MESSAGES)]];
  return { key, json: JSON.stringify(Object.fromEntries(older)) };
}
