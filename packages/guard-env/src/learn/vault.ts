import { basename, dirname, join } from "node:path";
import { decodeText, gitNow, realPath, settledStampOf } from "@opencode-gimbal/files";
import { type FileKind, isBinaryStore, isSecretThroughout } from "../paths/file-names";
import type { PathPolicy } from "../paths/path-policy";
import { remembering } from "../scrub/remembering";
import { createScrubber, type Scrub } from "../scrub/scrubber";
import { secretsIn } from "../values/classify";
import type { Entry, Secret } from "../values/secret";
import { LARGEST_FILE_BYTES, SMALL_FILE_BYTES, statOf, textOf } from "./disk";
import { secretsOf, valueAlone } from "./file-secrets";

const MOST_SECRETS = 20_000;
const MOST_SCRUBBERS = 8;

/** Why a file is closed. */
export type Closure = "denied" | "key-file" | "unread" | "holds-secrets";

export interface FileVerdict {
  closure?: Closure;
  /** The names of the secrets in it. */
  keys: string[];
}

export interface Scrubbers {
  scrub: Scrub;
  scrubHistory: Scrub;
  /** Leaves out guesses, and words and development defaults, which do no harm in a commit. */
  scrubStrong: Scrub;
}

/** The secrets learnt so far, in memory only. None is forgotten: a replaced value may still be in the history. */
export interface Vault {
  learnEntries(entries: readonly Entry[]): void;
  /** Reads the file if it has changed, and keeps an eye on it if it may hold secrets. */
  learnFile(path: string): FileVerdict;
  rereadFiles(): void;
  /** Why the agent must keep out of this existing file, if it must. */
  closureOf(path: string): Closure | undefined;
  knows(value: string): boolean;
  /** `opened` holds the real paths of files that the person has opened with `/guard allow`. */
  scrubbers(opened?: readonly string[]): Scrubbers;
}

interface VaultOptions {
  policy: PathPolicy;
  project: string;
  env: NodeJS.ProcessEnv;
  /** The model knows what it wrote itself, so hiding that would only break its edits. */
  isModelsOwn?(value: string): boolean;
  onTooLarge?(path: string): void;
  onTooMany?(): void;
}

const NOTHING: FileVerdict = { keys: [] };

export function createVault(options: VaultOptions): Vault {
  const { policy, project, env, isModelsOwn = () => false, onTooLarge, onTooMany } = options;
  const secrets = new Map<string, { secret: Secret; files: Set<string> }>();
  const files = new Map<string, { stamp: string | undefined; verdict: FileVerdict }>();
  const allowedTexts = new Map<string, string>();
  const scrubbers = new Map<string, Scrubbers>();

  /** The first key that a value is seen under names it for good, so that the prompt cache holds. */
  function add(secret: Secret, file?: string): void {
    const id = secret.ordinary ? `${secret.key}=${secret.value} ${secret.around}` : secret.value;
    const known = secrets.get(id);
    if (known && (file === undefined || known.files.has(file))) return;
    if (!known && isModelsOwn(secret.value)) return;
    if (!known && secrets.size >= MOST_SECRETS) {
      onTooMany?.();
      return;
    }
    const entry = known ?? { secret, files: new Set() };
    if (file !== undefined) entry.files.add(file);
    secrets.set(id, entry);
    scrubbers.clear();
  }

  function allow(path: string, text: string): void {
    if (allowedTexts.get(path) !== text) scrubbers.clear();
    allowedTexts.set(path, text);
  }

  function read(path: string, kind: FileKind): FileVerdict {
    const isClosable = kind === "secret" || kind === "suspect";
    const byName = policy.isDenied(path) ? "denied" : isClosable && isSecretThroughout(path) ? "key-file" : undefined;
    if (isBinaryStore(path)) return { closure: byName, keys: [] };
    const text = textOf(path, kind === "open" ? SMALL_FILE_BYTES : LARGEST_FILE_BYTES);
    const allowedBy = policy.allowedBy(path);
    if (allowedBy === "user") {
      allow(path, text ?? "");
      return NOTHING;
    }
    if (text === undefined) {
      if (!isClosable && kind !== "settings") return NOTHING;
      if ((statOf(path)?.size ?? 0) > LARGEST_FILE_BYTES) onTooLarge?.(path);
      return { closure: byName ?? "unread", keys: [] };
    }
    // A project opens only what its repository holds, never what the user has put in the file since.
    const committed = allowedBy === "project" ? committedText(path, env) : undefined;
    if (committed !== undefined) allow(path, committed);
    if (committed === text) return NOTHING;
    const found = secretsOf({ path, text, kind }, policy).filter(({ value }) => !committed?.includes(value));
    const real = realPath(path);
    for (const secret of found) add(secret, real);
    const closes = isClosable || (kind === "named" && valueAlone(path, text).length > 0);
    const closure = byName ?? (closes && found.length > 0 ? "holds-secrets" : undefined);
    return { closure, keys: [...new Set(found.map(({ key }) => key))] };
  }

  function buildScrubbers(opened: readonly string[]): Scrubbers {
    const isOpened = (holders: Set<string>) => holders.size > 0 && [...holders].every((file) => opened.includes(file));
    const hidden = [...secrets.values()].filter((entry) => !isOpened(entry.files)).map(({ secret }) => secret);
    const openTexts = [...allowedTexts.values(), ...opened.map((path) => textOf(path, LARGEST_FILE_BYTES) ?? "")];
    const settings = {
      kindOf: (path: string) => policy.kindByName(join(project, path)),
      isAllowed: (value: string) => openTexts.some((text) => text.includes(value)) || isModelsOwn(value),
    };
    const scrub = createScrubber(hidden, settings);
    let strong: Scrub | undefined;
    return {
      scrub,
      scrubHistory: remembering(scrub),
      scrubStrong(text, masked, source) {
        strong ??= createScrubber(
          hidden.filter(({ ordinary }) => !ordinary),
          { ...settings, onlySure: true },
        );
        return strong(text, masked, source);
      },
    };
  }

  const vault: Vault = {
    learnEntries(entries) {
      for (const secret of entries.flatMap((entry) => secretsIn(entry, "settings"))) add(secret);
    },
    learnFile(path) {
      const stats = statOf(path);
      if (!stats?.isFile()) return NOTHING;
      const stamp = settledStampOf(stats);
      const known = files.get(path);
      if (known && stamp !== undefined && known.stamp === stamp) return known.verdict;
      const kind = policy.kindOf(path);
      const verdict = read(path, kind);
      if (known || kind !== "open" || verdict.keys.length > 0) files.set(path, { stamp, verdict });
      return verdict;
    },
    rereadFiles() {
      for (const path of files.keys()) vault.learnFile(path);
    },
    closureOf: (path) => (policy.kindOf(path) === "open" ? undefined : vault.learnFile(path).closure),
    knows: (value) => secrets.has(value),
    scrubbers(opened = []) {
      const id = opened.join("\0");
      const built = scrubbers.get(id) ?? buildScrubbers(opened);
      if (!scrubbers.has(id) && scrubbers.size >= MOST_SCRUBBERS) scrubbers.clear();
      scrubbers.set(id, built);
      return built;
    },
  };
  return vault;
}

/** The file as the last commit has it. Undefined when the repository does not hold it. */
function committedText(path: string, env: NodeJS.ProcessEnv): string | undefined {
  const bytes = gitNow({ directory: dirname(path), env }, "cat-file", "blob", `HEAD:./${basename(path)}`);
  return bytes && decodeText(bytes);
}
