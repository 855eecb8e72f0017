import { correctionIn } from "../src/capture/correction";
import { isVague } from "../src/vague";
import { LESSONS, VAGUE, VAGUE_HELD_OUT } from "../test/examples";
import { hitsAtOne, recallByLanguage, recallRates } from "../test/measures";
import { dialogues, realPrompts, TUNED_ON } from "../test/shared-data";

const all = dialogues();
if (all) {
  const parts = {
    "tuned on": all.filter(({ id }) => TUNED_ON.includes(id)),
    "held out": all.filter(({ id }) => !TUNED_ON.includes(id)),
    all,
  };
  for (const [name, some] of Object.entries(parts)) {
    const questions = some.flatMap((dialogue) => dialogue.questions).length;
    console.log(`Hit@1, ${name}: ${(await hitsAtOne(some)).toFixed(3)} of ${questions} questions`);
  }
} else console.log("Hit@1 is skipped: ../shared/data/memory is absent.");

for (const set of ["tuned-on", "held-out"] as const) {
  for (const { language, found, wanted, noise, unrelated } of await recallByLanguage(set))
    console.log(
      `${set}, ${language}: ${found} of ${wanted} get their note, and ${noise} of ${unrelated} others get one`,
    );
}

const prompts = realPrompts();
const { found, withNotes } = await recallRates(prompts ?? []);
console.log(`Messages that recall their note: ${Math.round(found * LESSONS.length)} of ${LESSONS.length}`);
console.log(`Vague requests flagged: ${VAGUE.filter(isVague).length} of ${VAGUE.length}`);
console.log(`  of those written afterwards: ${VAGUE_HELD_OUT.filter(isVague).length} of ${VAGUE_HELD_OUT.length}`);
if (prompts) {
  console.log(`Of ${prompts.length} real prompts: ${withNotes.length} recall a note of another project,`);
  console.log(`  ${prompts.filter(isVague).length} are flagged, ${prompts.filter(correctionIn).length} are captured`);
} else console.log("Real prompts are skipped: ../shared/data/routing is absent.");
