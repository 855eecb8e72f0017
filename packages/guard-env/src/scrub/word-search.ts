import { wordsOf } from "./letters";

/** Five bits of each of four letters, which leaves out their case. */
const slotOf = (four: number) => Math.imul(four & 0x1f1f1f1f, 0x9e3779b1) >>> 17;

/**
 * Returns a search for the next place where one of `words`, each of three letters or more, starts in any letter case.
 * It gives -1 at the end. Only every other group of four letters is looked up, which is many times faster than a pattern.
 */
export function wordSearch(words: readonly string[]): (bytes: Buffer) => (from: number) => number {
  const candidates: { word: Buffer; offset: number }[][] = [[]];
  const bySlot = new Uint16Array(2 ** 15);
  for (const word of words.map((text) => Buffer.from(text))) {
    // A group at the end of a short word takes in a letter beside it, which may be any.
    for (const offset of [word.length - 4, word.length - (word.length > 4 ? 5 : 3)]) {
      for (let other = 0; other < (word.length > 4 ? 1 : 32); other++) {
        const slot = slotOf(Buffer.from([0, 1, 2, 3].map((at) => word[offset + at] ?? other)).readInt32LE());
        bySlot[slot] ||= candidates.push([]) - 1;
        const known = candidates[bySlot[slot] ?? 0] ?? [];
        if (known.at(-1)?.word !== word || known.at(-1)?.offset !== offset) known.push({ word, offset });
      }
    }
  }

  return (bytes) => {
    const padded = wordsOf(Buffer.concat([Buffer.of(0), bytes, Buffer.of(0)]));
    return (from) => {
      for (let at = nextGroup(padded, bySlot, from); at >= 0; at = nextGroup(padded, bySlot, at + 2)) {
        for (const { word, offset } of candidates[bySlot[slotOf(padded.getInt32(at, true))] as number] ?? []) {
          const start = at - 1 - offset;
          if (start >= from && startsAt(bytes, start, word)) return start;
        }
      }
      return -1;
    };
  };
}

/** This loop is most of the time spent. */
function nextGroup(padded: DataView, bySlot: Uint16Array, from: number): number {
  const last = padded.byteLength - 4;
  for (let at = from; at <= last; at += 2) if (bySlot[slotOf(padded.getInt32(at, true))] !== 0) return at;
  return -1;
}

function startsAt(bytes: Buffer, start: number, word: Buffer): boolean {
  for (let at = 0; at < word.length; at++) {
    if (((bytes[start + at] ?? 0) | 0x20) !== ((word[at] as number) | 0x20)) return false;
  }
  return true;
}
