import { readsAsRule } from "../notes/standing-rule";
import { isEveryday } from "../recall/relevance";
import { termsOf } from "../search/terms";
import { namesBypass } from "./safeguards";

const LONGEST_CORRECTION = 400;

const OBJECTS =
  /^(?:(?:no|nope|wrong|stop|wait|actually|ugh|also|and|oh)\s*[,.!:;–—-]+|(?:that['’]?s|that is|this is) (?:wrong|not (?:right|correct|how))\b[,.!:;]?|i (?:already )?(?:told you|said)\b[,:]?)\s*/i;
const REMEMBER =
  /^(?:please )?(?:remember|keep in mind|note for (?:later|the future)|for future reference)(?: that\b|(?: this)?\s*[:,]| to(?= always| never))\s*/i;
const CONVENTION =
  /^(?:we|this (?:repo|repository|project|codebase)) (?:only |don['’]?t |do not |doesn['’]?t )?(?:uses?|prefers?|keeps?)\b/i;
const FOR_NOW =
  /\b(?:for now|this (?:time|one|function|file|test|case|change|task|branch|pr)|just this|today|yet|for the moment|right now|still)\b/i;
const FORBIDS = /\b(?:never|not|don['’]?t)\b/i;

/** The lesson in a message, if the person asks for it to be kept, or states a rule that holds beyond the task. */
export function correctionIn(message: string): string | undefined {
  const text = message.trim().replace(/^"(.*)"$/s, "$1");
  if (text.length > LONGEST_CORRECTION || /\?|```/.test(text)) return undefined;
  const said = text.replace(OBJECTS, "");
  const lesson = said.replace(REMEMBER, "");
  if (namesBypass(lesson) && !FORBIDS.test(lesson)) return undefined;
  const telling = termsOf(lesson).filter((term) => !isEveryday(term)).length;
  if (lesson !== said) return telling > 0 ? lesson : undefined;
  const isRule = readsAsRule(lesson) || (said !== text && CONVENTION.test(lesson));
  return isRule && telling >= 2 && !FOR_NOW.test(lesson) ? lesson : undefined;
}
