import { join, relative, sep } from "node:path";
import { realPath } from "@opencode-gimbal/files";
import { type ConvertOptions, convert } from "../convert/convert";
import { readerOf } from "../formats";
import type { FormatName, Kind, Loss } from "../model";
import { findInProject } from "../read/find";
import { type Loaded, load } from "../read/load";
import { type Plan, planChanges, type Wanted } from "./plan";
import type { Entry } from "./record";

export interface Transfer extends Loaded {
  root: string;
  targets: readonly FormatName[];
  options: ConvertOptions;
  /** The source of a sync. What it wrote earlier, and has no source now, is removed. */
  syncFrom?: FormatName;
}

export type LossFor = Loss & { file: string; kind: Kind; name: string; to: FormatName };

/** Converts every source for every target, and works out the changes. It writes nothing. */
export function planTransfer(transfer: Transfer): { plan: Plan; losses: LossFor[] } {
  const { root, sources, problems: unread, targets, options, syncFrom } = transfer;
  const inProject = (file: string) => relative(root, file).split(sep).join("/");
  const losses: LossFor[] = [];
  const wanted: Wanted[] = [];
  const agentsOf = (to: FormatName) => {
    // An agent can also be in the file of settings that holds the servers.
    const own = load(findInProject(root, readerOf(to)).filter(({ kind }) => kind === "agent" || kind === "mcp"));
    return [...sources, ...own.sources].flatMap(({ definition }) =>
      definition.kind === "agent" ? definition.name : [],
    );
  };
  for (const source of sources) {
    const { file } = source;
    const { kind, name } = source.definition;
    for (const to of targets) {
      const conversion = convert(source, to, { ...options, agentsOf });
      // Several tools read one AGENTS.md, and people link one tool's files to another's.
      const [first] = conversion.outputs;
      if (first && kind !== "agent" && realPath(join(root, first.path)) === realPath(file)) continue;
      losses.push(...conversion.losses.map((loss) => ({ file, kind, name, to, ...loss })));
      const synced = syncFrom && { source: inProject(file), from: syncFrom, to };
      wanted.push(...conversion.outputs.map((output) => ({ output, source: file, synced })));
    }
  }

  // A source with a mistake in it has not been deleted.
  const broken = new Set(unread.map(({ file }) => inProject(file)));
  const isStale = ({ synced }: Entry) =>
    synced !== undefined &&
    synced.from === syncFrom &&
    targets.some((to) => to === synced.to) &&
    !broken.has(synced.source);
  return { plan: planChanges(root, wanted, isStale), losses };
}
