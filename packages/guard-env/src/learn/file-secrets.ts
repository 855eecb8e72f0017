import { basename, dirname, join } from "node:path";
import type { FileKind } from "../paths/file-names";
import type { PathPolicy } from "../paths/path-policy";
import { undeclaredIn } from "../scrub/undeclared";
import { entriesOf, parseAssignments } from "../values/assignments";
import { type Origin, secretsIn } from "../values/classify";
import { labelKind, namesNoSecret } from "../values/key-names";
import { LOOKS, type Looks, looksOf } from "../values/looks";
import type { Secret } from "../values/secret";
import { secretsInFile } from "../values/secrets-in-file";
import { isHarmless } from "../values/weigh";
import { looksRandom, seemsGenerated } from "../values/wording";
import { statOf, textOf } from "./disk";

export function templateBeside(path: string): string | undefined {
  const names = [path, join(dirname(path), ".env")];
  const candidates = names.flatMap((name) => ["example", "sample", "template", "dist"].map((end) => `${name}.${end}`));
  return candidates.find((candidate) => statOf(candidate)?.isFile());
}

/** The secrets of one file. The less its name says that it holds any, the more a value must look like one. */
export function secretsOf(file: { path: string; text: string; kind: FileKind }, policy: PathPolicy): Secret[] {
  const { path, text, kind } = file;
  const byLooks = undeclaredIn(text, { file: policy.show(path) })
    .filter(({ isGuess }) => !isGuess)
    .flatMap(({ key, value }) => secretsIn({ key: "secret", value }, "settings").map((secret) => ({ ...secret, key })));
  const isGenerated = ({ value, ordinary }: Secret) => !ordinary && !/\s/.test(value) && seemsGenerated(value);
  const alone = kind === "named" || kind === "suspect" ? valueAlone(path, text) : [];
  if (alone.length > 0) return alone;
  if (kind === "open" || kind === "named") return byLooks.filter(isGenerated);

  const origin = kind === "secret" || kind === "suspect" ? "secret-file" : "settings";
  const found = [...secretsInFile(basename(path), text, origin), ...byLooks.filter(({ ordinary }) => !ordinary)];
  const published = found.length > 0 ? publishedDefaults(path, origin, policy) : new Set();
  // A default that was copied from the template is public, unless someone put a real key in the template.
  const secrets = found.filter(({ value }) => !published.has(value) || looksRandom(value));
  if (kind === "suspect") return secrets.flatMap(onEvidence);
  return kind === "config" ? secrets.filter(isGenerated) : secrets;
}

/** A `.tfvars` or a `secrets.yaml` also holds hosts, names and structure, so each value needs evidence of its own. */
function onEvidence(secret: Secret): Secret[] {
  const { key, value, around } = secret;
  if (around || value.includes("PRIVATE KEY") || /^[A-Za-z\d+/]{64}$/.test(value)) return [secret];
  const ownName = key.replace(/^.*\./, "");
  const own = labelKind(ownName);
  const label = labelKind(key.replace(/\..*/, "")) ?? labelKind(key);
  const looks = isHarmless(value) ? undefined : looksOf(value, true);
  const isAtLeast = (least: Looks) => looks !== undefined && LOOKS.indexOf(looks) >= LOOKS.indexOf(least);
  const isPassword = own === "password" || label === "password";
  if (isAtLeast(isPassword ? "name" : own === "token" || label === "token" ? "memorable" : "opaque"))
    return namesNoSecret(ownName) && looks !== "generated" ? [] : [secret];
  return own === "password" || (own === "token" && /^\w[^(){}[\]]{2,}$/.test(value))
    ? [{ ...secret, ordinary: true }]
    : [];
}

/** The content of a file that holds one value, which its name or its folder's labels. */
export function valueAlone(path: string, text: string): Secret[] {
  const value = text.trim();
  const isValue = !/\n|=[^=]|: /.test(value) && looksOf(value, true) && !isHarmless(value);
  return isValue
    ? secretsIn({ key: "secret", value }, "secret-file").map((found) => ({ ...found, key: basename(path) }))
    : [];
}

function publishedDefaults(path: string, origin: Origin, policy: PathPolicy): Set<string> {
  const template = templateBeside(path);
  const text = template && policy.kindOf(template) === "open" ? textOf(template) : undefined;
  const entries = parseAssignments(text ?? "").assignments.flatMap(entriesOf);
  return new Set(entries.flatMap((entry) => secretsIn(entry, origin)).map(({ value }) => value));
}
