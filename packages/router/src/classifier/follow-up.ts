/** How a message relates to the turn before it. Patterns meet lower-case text with no apostrophes. */
export type FollowUp =
  /** "yes, do it": no request of its own. */
  | "assent"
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
    "a b c one two three yea no nope " +
    "sí si vale dale adelante hazlo continúa continua sigue sim pode continuar prossiga oui vas vasy continuez daccord " +
    "ja weiter mach mache sì vai procedi doorgaan tak dalej kontynuuj evet devam tamam lanjut lanjutkan iya tiếp tục " +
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
const COMPLAINT =
  /\b(?:that|it|this) (?:didnt|did not|doesnt|does not) (?:work|help|fix)|^(?:didnt|doesnt|not) work|same (?:error|problem|issue|result)|no luck|not fixed|^no funciona|^não funcion|marche pas|funktioniert nicht|не помогло|没用|不行/;
const CONTINUATION =
  /^(?:and|also|but|no|nope|actually|wait|yes|yeah|what about|how about|what if|are you sure|same for|do the same|instead|go with)\b/;

export function readFollowUp(words: string): FollowUp | undefined {
  if (REPEATED_COMPLAINT.test(words)) return "repeated-complaint";
  if (COMPLAINT.test(words)) return "complaint";
  if (isAssent(words)) return "assent";
  return CONTINUATION.test(words) ? "continuation" : undefined;
}

function isAssent(words: string): boolean {
  const tokens = words.match(/[\p{L}\p{M}]+/gu) ?? [];
  if (tokens.length > LONGEST_ASSENT) return false;
  const meant = tokens.filter((token) => !FILLER_WORDS.has(token));
  // Thanks alone ends the work; a bare number or a thumbs-up carries it on.
  if (/\bthank/.test(words) && meant.every((token) => /^(ok|okay|good|great|works|looks)$/.test(token))) return false;
  return meant.every((token) => ASSENT_WORDS.has(token) || UNSPACED_ASSENT.test(token));
}
