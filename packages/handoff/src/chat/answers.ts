// Guesses from words. None approves anything: the most that one does is ask the person again.

const YES =
  /^(?:y|ye[sap]|yeah|yup|ok|okay|k|sure|fine|allow(?:ed)?|approved?|go|do it|please do|proceed|lgtm|looks good|that['’]?s fine|no problem|ja|sí|si|sim|oui|vale|да)(?![\p{L}\p{N}])|^(?:[好是行对]|可以|同意|はい|네|👍|✅)/iu;
const NO =
  /^(?:no|nope|not|never|don['’]?t|stop|deny|refuse|reject|nein|non|não|нет)(?![\p{L}\p{N}])|^(?:[不别否]|いいえ|아니|👎|❌)/iu;
const QUESTION = /[?？؟](?![\w=&.?])|\b(?:let me know|should i|shall i|please confirm|want me to)\b/i;
const SHORT_WORDS = 3;
const SHORT_CHARACTERS = 24;

const isShort = (text: string) => text.length <= SHORT_CHARACTERS && text.split(/\s+/).length < SHORT_WORDS;

export const startsWithYes = (text: string): boolean => YES.test(text);

/** Whether words can only be a no, or say what to do instead. A word or two may be a yes in any language. */
export const isRefusal = (text: string): boolean => !YES.test(text) && (NO.test(text) || !isShort(text));

/** Whether words make sense only as the answer to something. */
export const isBareAnswer = (text: string): boolean => YES.test(text) || NO.test(text) || isShort(text);

export const asksSomething = (text: string): boolean => QUESTION.test(text);
