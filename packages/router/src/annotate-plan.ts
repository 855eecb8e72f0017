import { classify } from "./classifier/classify";

const FENCE = /^\s*(```|~~~)/;
/** A numbered item, a checkbox, or a "Step 2" heading. */
const STEP = /^(\ufeff?(?:(?:\d+[.)]|\s*[-*+] \[ \]) (?:\[ \] )?(?!\[[xX]\])|#{1,6} (?:step|task) \d+[.:]? ))(\S.*)$/i;

/** Tags each step of a Markdown plan with its tier. Every other byte, and any tag already there, is kept. */
export function annotatePlan(markdown: string): { text: string; tagged: number } {
  let fenced = false;
  let tagged = 0;
  const text = markdown.replace(/[^\r\n]+/g, (line) => {
    if (FENCE.test(line)) fenced = !fenced;
    const [, marker, step] = STEP.exec(line) ?? [];
    if (fenced || !step || /\[tier:|^\[x\]/i.test(step)) return line;
    tagged++;
    return `${marker}[tier:${classify(step).tier}] ${step}`;
  });
  return { text, tagged };
}
