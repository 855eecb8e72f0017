import { basename, dirname, join } from "node:path";
import type { PathPolicy } from "../paths/path-policy";
import { remembering } from "../scrub/remembering";
import { createScrubber, type Scrub } from "../scrub/scrubber";
import { entriesOf, parseAssignments } from "../values/assignments";
import { secretsIn } from "../values/classify";
import type { Entry, Secret } from "../values/secret";
import { secretsInFile } from "../values/secrets-in-file";
import { looksRandom, seemsGenerated } from "../values/wording";
import { LARGEST_FILE_BYTES, readSmallFile, stampOf, statOf } from "./disk";

const MOST_SECRETS = 20_000;

/** The secrets learnt so far, in memory only. None is forgotten: a replaced value may still be in the history. */
export interface Vault {
  learnEntries(entries: readonly Entry[]): void;
  /** Reads the file if it may hold secrets and has changed, and keeps an eye on it. */
  learnFile(path: string): void;
  rereadFiles(): void;
  /** Whether the agent must keep out of this existing file. */
  isClosed(path: string): boolean;
  scrubbers(): { scrub: Scrub; scrubHistory: Scrub };
}

interface VaultOptions {
  policy: PathPolicy;
  project: string;
  onTooLarge(path: string): void;
  onTooMany(): void;
}

export function templateBeside(path: string): string | undefined {
  const names = [path, join(dirname(path), ".env")];
  const candidates = names.flatMap((name) => ["example", "sample", "template", "dist"].map((end) => `${name}.${end}`));
  return candidates.find((candidate) => statOf(candidate)?.isFile());
}

export function createVault({ policy, project, onTooLarge, onTooMany }: VaultOptions): Vault {
  const secrets = new Map<string, Secret>();
  const files = new Map<string, { stamp: string | undefined; holdsSecrets: boolean }>();
  const allowedTexts = new Map<string, string>();
  let scrubbers: ReturnType<Vault["scrubbers"]> | undefined;

  /** The first key that a value is seen under names it for good, so that the prompt cache holds. */
  function add(secret: Secret): void {
    const id = secret.ordinary ? `${secret.key}=${secret.value} ${secret.around}` : secret.value;
    const known = secrets.get(id);
    if (known && (known.wide || !secret.wide)) return;
    if (secrets.size >= MOST_SECRETS) return void onTooMany();
    secrets.set(id, { ...secret, key: known?.key ?? secret.key });
    scrubbers = undefined;
  }

  function read(path: string, origin: "settings" | "secret-file"): Secret[] {
    const file = readSmallFile(path);
    if (!file) return [];
    const found = secretsInFile(basename(path), file.text, origin);
    const template = found.length > 0 ? templateBeside(path) : undefined;
    const published = template && policy.kindOf(template) === "open" ? readSmallFile(template)?.text : undefined;
    const defaults = parseAssignments(published ?? "").assignments.flatMap(entriesOf);
    const publicValues = new Set(
      defaults.flatMap((entry) => secretsIn(entry, origin)).map(({ key, value }) => `${key}=${value}`),
    );
    // A default that was copied from the template is public, unless someone put a real key in the template.
    return found
      .filter(({ key, value }) => !publicValues.has(`${key}=${value}`) || looksRandom(value))
      .map((secret) => ({ ...secret, wide: file.wide }));
  }

  const vault: Vault = {
    learnEntries(entries) {
      for (const entry of entries) secretsIn(entry, "settings").forEach(add);
    },
    learnFile(path) {
      const stats = statOf(path);
      if (!stats?.isFile()) return;
      const stamp = stampOf(stats);
      if (stamp !== undefined && files.get(path)?.stamp === stamp) return;
      const kind = policy.kindOf(path);
      if (kind === "open") return;
      if (kind === "allowed") return void allowedTexts.set(path, readSmallFile(path)?.text ?? "");
      const isTooLarge = stats.size > LARGEST_FILE_BYTES;
      const isBinary = /\.(?:db(?:-wal)?|p12|pfx|jks|keystore|kdbx)$/i.test(path);
      if (isTooLarge && kind === "secret" && !isBinary) onTooLarge(path);
      const all = isBinary ? [] : read(path, kind === "secret" || kind === "suspect" ? "secret-file" : "settings");
      const found = kind === "config" ? all.filter(({ value }) => !/\s/.test(value) && seemsGenerated(value)) : all;
      found.forEach(add);
      files.set(path, { stamp, holdsSecrets: found.length > 0 });
    },
    rereadFiles() {
      for (const path of files.keys()) vault.learnFile(path);
    },
    isClosed(path) {
      const kind = policy.kindOf(path);
      if (kind !== "secret" && kind !== "suspect") return false;
      // A Python environment is often a folder named .env.
      if (statOf(path)?.isDirectory() ?? true) return false;
      vault.learnFile(path);
      return kind === "secret" || files.get(path)?.holdsSecrets === true;
    },
    scrubbers() {
      if (scrubbers) return scrubbers;
      const scrub = createScrubber([...secrets.values()], {
        kindOf: (path) => policy.kindByName(join(project, path)),
        isAllowed: (text) => [...allowedTexts.values()].some((allowed) => allowed.includes(text)),
      });
      scrubbers = { scrub, scrubHistory: remembering(scrub) };
      return scrubbers;
    },
  };
  return vault;
}
