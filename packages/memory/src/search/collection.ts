import { isDamage, type SearchIndex } from "./search-index";
import { type Contents, updateIndex } from "./update";

/** Some files and their index. */
export class Collection<Data> {
  #running: Promise<unknown> = Promise.resolve();
  #waiting: Promise<number> | undefined;

  constructor(
    readonly index: SearchIndex<Data>,
    private readonly contents: Contents<Data>,
    private readonly closed: AbortSignal,
  ) {}

  /** Indexes what has changed, and returns how many files that was. Calls made during an update share the next one. */
  update(): Promise<number> {
    if (this.#waiting) return this.#waiting;
    const next = this.#running.then(() => {
      this.#waiting = undefined;
      return this.#updateOrRebuild();
    });
    this.#waiting = next;
    this.#running = next.catch(() => undefined);
    return next;
  }

  rebuild(): Promise<number> {
    this.index.discard();
    return this.update();
  }

  #updateOrRebuild(): Promise<number> {
    const update = () => updateIndex(this.index, this.contents, this.closed);
    return update().catch((error) => {
      if (!isDamage(error)) throw error;
      this.index.discard();
      return update();
    });
  }
}

/** Runs `work`, and once more on rebuilt indexes if it meets damage in one. */
export async function repairing<Result>(
  collections: readonly Pick<Collection<unknown>, "rebuild">[],
  work: () => Result,
): Promise<Result> {
  try {
    return work();
  } catch (error) {
    if (!isDamage(error)) throw error;
    for (const collection of collections) await collection.rebuild();
    return work();
  }
}
