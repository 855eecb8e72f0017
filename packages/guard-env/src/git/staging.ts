import { gitCall, type SimpleCommand } from "@opencode-gimbal/processes/script";

/** What one git command would put in the index or in a commit. */
export interface Staging {
  directory: string;
  /** Pathspecs of the working files that it takes. Absent when it takes none. */
  pathspecs?: string[];
  /** Which files it takes that git does not track yet. */
  newFiles: "none" | "unignored" | "all";
  /** It commits what is in the index already. */
  commits: boolean;
}

const WHOLE_REPOSITORY = [":/"];
const TAKES_A_VALUE =
  /^(?:-[a-zA-Z]*[mFCct]|--(?:message|file|author|date|template|fixup|squash|trailer|cleanup|re(?:use|edit)-message))$/;
/** The words come from `xargs` or a substitution, so they may name any file. */
const UNKNOWN_WORD = /[$`]|^\{\}$/;

export function stagingOf(command: SimpleCommand): Staging | undefined {
  const { verb, rest, directory } = gitCall(command);
  if (verb !== "add" && verb !== "stage" && verb !== "commit") return undefined;
  const words = rest.filter((_word, index) => !TAKES_A_VALUE.test(rest[index - 1] ?? ""));
  const has = (flag: RegExp) => words.some((word) => flag.test(word));
  const named = words.filter((word) => !word.startsWith("-"));
  const pathspecs = named.length === 0 || has(UNKNOWN_WORD) ? WHOLE_REPOSITORY : named;
  if (has(/^--(?:dry-run|help)$/)) return undefined;
  if (verb === "commit") {
    const takesFiles = named.length > 0 || has(/^-[b-ln-z]*a|^--all$/);
    return { directory, pathspecs: takesFiles ? pathspecs : undefined, newFiles: "none", commits: true };
  }
  if (has(/^-[a-zA-Z]*n/)) return undefined;
  const newFiles = has(/^-[a-zA-Z]*u|^--update$/) ? "none" : has(/^-[a-zA-Z]*f|^--force$/) ? "all" : "unignored";
  return { directory, pathspecs, newFiles, commits: false };
}
