import { LEAD_IN } from "./cues";

/** How a message relates to the turn before it. Patterns meet lower-case text with no apostrophes. */
export type FollowUp =
  /** "yes, do it": no request of its own. */
  | "assent"
  /** "do it, then commit": the work that was proposed, whatever comes with it. */
  | "go-ahead"
  /** "start on phase 1": the same, and the work is more than a quick job. */
  | "plan"
  /** "is that really the cause?": only the model that said so should answer. */
  | "question"
  /** "that didnt work". */
  | "complaint"
  /** "still broken": the fault has outlived a fix. */
  | "repeated-complaint"
  /** "and what about…": a request that leans on the last one. */
  | "continuation";

const wordSet = (words: string) => new Set(words.split(" "));

const ASSENT_WORDS = wordSet(
  "y yes yeah yep yup ya ok okay k sure fine good great right correct agreed agree approved approve lgtm alright " +
    "go ahead on do it continue proceed resume carry keep going next try again retry finish implement apply execute " +
    "sounds looks makes sense works exactly option step phase plan approach first second third last other both " +
    "a b c one two three yea no nope start begin get started cool perfect nice " +
    "sí si vale dale adelante hazlo continúa continua sigue sim pode continuar prossiga oui vas vasy continuez daccord " +
    "ja weiter mach mache leg los kör på vamos bora sì vai procedi doorgaan tak dalej kontynuuj evet devam tamam lanjut lanjutkan iya tiếp tục " +
    "да давай продолжай продолжи ок хорошо делай так продовжуй हाँ نعم تابع 네 응 예 계속 계속해 계속해줘 진행해 진행해줘 좋아",
);
const FILLER_WORDS = wordSet(
  "please pls thanks thank you the that this those them all with and then now lets let us for to me i is are thats so " +
    "just of your up can from where we left off rest por favor bitte es das et le пожалуйста",
);
const UNSPACED_ASSENT =
  /^(?:好的?|是的?|可以|行|对|请|继续|开始|做|吧|はい|うん|続けて|進めて|それで|やって|お願い(?:します)?|ください)+$/;
const LONGEST_ASSENT = 12;

const REPEATED_COMPLAINT =
  /\bstill (?:\w+ ){0,2}(?:broken|fail|crash|hang|wrong|happen|error|not work|doesnt|does not|isnt|wont|red\b|the same|no luck)|(?:third|fourth|fifth|3rd|\dth) (?:time|attempt|try)|\b(?:[3-9]|three|four|five) (?:attempts|tries|times now)|in circles|stop guessing|(?:fails?|failing|broken?)\b.{0,20} again|sigue (?:sin|fallando|roto)|todavía no func|ainda não func|continua (?:falhando|quebrado)|toujours (?:pas|cassé)|immer noch (?:nicht|kaputt)|ancora non funz|nog steeds (?:niet|kapot)|nadal nie|вс[её] ещ[её] не|по-прежнему|опять не|还是(?:不|报错|失败|有问题)|仍然(?:不|报错|失败)|まだ.{0,8}(?:ない|ません|エラー)|(?:아직도|여전히) /;
/** In a few words, "still" is a complaint whatever the symptom. */
const BRIEF_COMPLAINT =
  /^(?:\S+ ){0,3}still (?!need|want|ha(?:ve|s) to|to do|work|pass|good|fine|ok|think|like|prefer|us|running|open|up\b)\S+(?: \S+){0,3}$/;
/** "are the tests still failing?" asks, and reports nothing. */
const YES_OR_NO_QUESTION = new RegExp(
  `^${LEAD_IN}(?:is|are|does|do (?:we|you|i|the)|(?:check|see) (?:if|whether|that)|make sure)\\b[^.?!\\n]*\\??$`,
);
const COMPLAINT =
  /\b(?:that|it|this) (?:didnt|did not|doesnt|does not) (?:work|help|fix)|^(?:didnt|doesnt|not) work|same (?:error|problem|issue|result)|no luck|not fixed|^(?:no change|nothing changed|didnt help)\W*$|^no funciona|^não funcion|marche pas|funktioniert nicht|не помогло|没用|不行/;
const CONTINUATION =
  /^(?:and|also|but|no|nope|actually|wait|yes|yeah|what about|how about|what if|are you sure|same for|do the same|instead|go with)\b/;

const GO_AHEAD = new RegExp(
  `^${LEAD_IN}(?:do (?:it|that|both|all of (?:it|that|them))(?=$|[,.!]| and | but | then )|run with (?:it|that)|make it so)`,
);
const PLAN = new RegExp(
  `^(?:[a-z ]{1,20}[,.!] )?${LEAD_IN}(?:start|begin|kick off|run|execute|do|implement|tackle|move on)(?: (?:with|on|to))? ` +
    "(?:implementing|(?:the|your|that|this) plan|(?:the )?next (?:step|phase)|(?:step|phase|option) (?:\\d+|[a-c]|one|two|three))\\b.{0,40}$",
);
const QUESTION = new RegExp(
  `^${LEAD_IN}(?:(?:why(?: not| is that)?|how (?:so|come)|explain(?: that| more)?|elaborate|i dont (?:follow|understand|get it)|(?:what|anything) else)\\W*$|` +
    "(?:are you sure|how sure|(?:is|does|would|will|wo)(?:nt)? that|wh(?:at|ich)(?: one)? (?:would|do) you (?:pick|choose|prefer|mean))\\b.{0,60}$)",
);

export function readFollowUp(words: string): FollowUp | undefined {
  const persists = REPEATED_COMPLAINT.test(words) || BRIEF_COMPLAINT.test(words);
  if (persists && !YES_OR_NO_QUESTION.test(words)) return "repeated-complaint";
  if (COMPLAINT.test(words)) return "complaint";
  if (PLAN.test(words)) return "plan";
  if (isAssent(words)) return "assent";
  if (GO_AHEAD.test(words)) return "go-ahead";
  if (QUESTION.test(words)) return "question";
  return CONTINUATION.test(words) ? "continuation" : undefined;
}

function isAssent(words: string): boolean {
  const tokens = words.match(/[\p{L}\p{M}]+/gu) ?? [];
  if (tokens.length > LONGEST_ASSENT) return false;
  const meant = tokens.filter((token) => !FILLER_WORDS.has(token));
  // Thanks alone ends the work; a bare number or a thumbs-up carries it on.
  if (
    /\bthank/.test(words) &&
    meant.every((token) => /^(ok|okay|good|great|cool|perfect|nice|works|looks)$/.test(token))
  )
    return false;
  return meant.every((token) => ASSENT_WORDS.has(token) || UNSPACED_ASSENT.test(token));
}
