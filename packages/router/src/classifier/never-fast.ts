import { LEAD_IN } from "./cues";

// Patterns meet lower-case text with no apostrophes. A false match costs little: the message goes to medium.

/** A mistake here cannot be taken back. */
const DESTRUCTIVE = new RegExp(
  [
    /\b(?:drop|delet|remov|eras|wip|purg|prun|truncat|destroy|nuk|shred|overwrit|discard|revok|rotat|terminat)(?:e|es|s|ing|ping)?\b/,
    /\b(?:rm|rmdir|mkfs|dd|flush(?:all|db)?|reset|tear ?down|get rid of|(?:throw|blow) (?:\w+ )?away|roll ?back|uninstall|decommission)\b/,
    /\b(?:force[- ]?push|push\b.{0,30}(?:force| -f\b)|git (?:clean|restore|checkout (?:--|\.))|branch -d|rewrite (?:\w+ )?history)/,
    /\b(?:clear|empty|clean(?: out| up)?|reformat|format|restore|recreate) (?:\S+ ){0,3}(?:\w*(?:base|db)|tables?|buckets?|disks?|drives?|volumes?|stash(?:es)?|backups?|queues?|data|folders?|director)/,
    /\b(?:prod|production|(?:re)?deploy|(?:un)?publish|terraform|migrations?)\b/,
    /borr[ae]|elimin|supprim|efface|apag[au]|exclu[ai]|cancell[ai]|lösch|entfern|verwijder|usuń|\bsil\b|hapus|xóa|удал|сотри|снеси|видал|删|清空|销毁|削除|消して|삭제|지워/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** The words only point at the work, so they say nothing of its size. */
const DESCRIBED_ELSEWHERE = new RegExp(
  [
    /\b(?:next|first|second|third|last|remaining|open|top|other|following|unchecked) (?:\w+ )?(?:items?|tasks?|steps?|phases?|todos?|tickets?|issues?|stor(?:y|ies)|milestones?|things?|ones?|points?|bullets?)\b/,
    /\b(?:item|task|step|phase|part|story|option|milestone)s? #?[a-z]?\d|^\/\w|\bthe rest\b|\bsame (?:for|with|thing)\b/,
    /\b(?:as|whats?|whatever|everything) (?:is )?(?:\S+ ){0,2}(?:described|outlined|specified|discussed|planned|says?|asks?)\b|\b(?:according to|per the)\b/,
    new RegExp(
      `(?:^|[.!?,:;] |\\n| and | then )${LEAD_IN}(?:do(?! (?:we|you|i|they)\\b)|follow|execute|apply|address|resolve|tackle|handle|finish|complete|continue|resume|implement|pick up|work (?:on|through)|go through|carry out|take care of|move (?:on )?to|start (?:on|with))\\b(?!(?: it| that)?\\W*$)`,
    ),
    /\brun (?:the |this |that )?(?:\S+ )?(?:plan|spec|prompt|instructions|checklist|runbook|playbook)\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** Why such words may not go to the weakest model, however easy they sound. Completes "because …". */
export function reasonAgainstFast(words: string): string | undefined {
  if (DESTRUCTIVE.test(words)) return "it may destroy something";
  return DESCRIBED_ELSEWHERE.test(words) ? "the work is described elsewhere" : undefined;
}
