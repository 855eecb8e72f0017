import { entriesOf, parseAssignments } from "./assignments";
import { type Origin, secretsIn } from "./classify";
import { keyKind } from "./key-names";
import { jsonEntries } from "./nested-entries";
import type { Entry, Secret } from "./secret";
import { isOrdinary, looksRandom, seemsGenerated } from "./wording";

const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----(?:(?!-----).)*-----END [A-Z\d ]{0,50}-----/gs;
const ARMOURED = /-----BEGIN [A-Z\d ]{0,50}-----(?:(?!-----).)*-----END [A-Z\d ]{0,50}-----/gs;
const JSON_MEMBER = /"([\w.-]{1,100})"\s*:\s*"((?:[^"\\\n]|\\.){1,8000})"/g;
const XML_MEMBER = /<(password|passphrase|token)>([^<]{1,500})</gi;
const XML_SETTING = /\bkey="([\w.:-]{1,100})"\s+value="([^"]{1,8000})"/g;
const XML_ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
/** What Helm and Jinja fill in is code. */
const TEMPLATE_ACTION = /\{\{[^{}]{0,2000}\}\}/g;
/** These Kubernetes documents only say where a secret is kept, or hold it encrypted. */
const NAMES_SECRETS = /^kind: *(?:ExternalSecret|SealedSecret|SecretProviderClass)\b/m;

/** The secrets in a file's text, whatever its format. `name` labels those that have no key. */
export function secretsInFile(name: string, text: string, origin: Origin): Secret[] {
  const entries = jsonEntries(text, name) ?? looseEntries(name, text, origin);
  const keys = (text.match(PRIVATE_KEY) ?? []).map((value) => ({ key: name, value: value.replaceAll("\r", "") }));
  // A password that is also the name of the user or the database is all over the project.
  const names = new Set(entries.filter(({ key }) => keyKind(key) === "setting").map(({ value }) => value));
  return [...entries, ...keys]
    .flatMap((entry) => secretsIn(entry, origin))
    .map((found) => (names.has(found.value) && !seemsGenerated(found.value) ? { ...found, ordinary: true } : found));
}

function looseEntries(name: string, text: string, origin: Origin): Entry[] {
  const members = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, key = "", value = ""]) => ({ key, value }));
  if (/\.jsonc?$/i.test(name)) return members(JSON_MEMBER);
  if (/\.xml$|^nuget\.config$/i.test(name)) {
    const unescaped = (value: string) => value.replace(/&(\w+);/g, (entity, word) => XML_ENTITIES[word] ?? entity);
    return [...members(XML_MEMBER), ...members(XML_SETTING)].flatMap((entry) => [
      entry,
      { ...entry, value: unescaped(entry.value) },
    ]);
  }
  if (/^[._]netrc$/i.test(name)) return members(/\b(password)\s+"?((?<=")[^"\n]+|[^\s"]+)/g);
  if (/pgpass/i.test(name))
    return members(/^()(?:[^:\n]*:){4}(.+)$/gm).map(({ value }) => ({ key: "password", value }));

  const { assignments, otherLines } = parseAssignments(
    text
      .split(/^(?=---\s)/m)
      .filter((document) => !NAMES_SECRETS.test(document))
      .join("")
      .replace(TEMPLATE_ACTION, (action) => (action.includes("\n") ? "" : "{{}}")),
  );
  const entries = assignments.flatMap((assignment, index) => {
    // Kubernetes writes a variable as `name: KEY` and then `value: …`.
    const before = assignments[index - 1];
    const key = (assignment.key === "value" && before?.key === "name" && before.readings[0]) || assignment.key;
    // Prose in a comment, such as "Token: ask the team", is not a value.
    return entriesOf({ ...assignment, key }).filter(({ value }) => !assignment.commentedOut || !/\s/.test(value));
  });
  if (origin === "settings") return entries;
  const armoured = new Set((text.match(ARMOURED) ?? []).flatMap((block) => block.split(/\r?\n/)));
  const bare = otherLines.filter((line) => !armoured.has(line) && !/\bDNSKEY\b/.test(line)).flatMap(telltaleWords);
  // A line of base64 that ends in padding reads as a key with no value.
  const padded = assignments.filter(({ key, readings }) => /^=?$/.test(readings[0] ?? "") && looksRandom(key));
  const alone = /^[^\s=:#]{8,}$/.test(text.trim()) && !isOrdinary(text.trim()) ? [text.trim()] : [];
  return [
    ...entries.filter(({ key }) => !armoured.has(`${key}=`)),
    ...bare.map((value) => ({ key: name, value })),
    ...padded
      .filter(({ key, readings }) => !armoured.has(`${key}=${readings[0]}`))
      .map(({ key }) => ({ key: name, value: key })),
    ...alone.map((value) => ({ key: `${name}.secret`, value })),
  ];
}

/** A word alone on its line may be a value. Among others it is prose or code, unless it seems generated. */
function telltaleWords(line: string): string[] {
  const words = line.match(/\S{12,}/g) ?? [];
  return words.filter(
    (word) => (word === line.trim() && !/^[#[{]/.test(word)) || /:\/\//.test(word) || seemsGenerated(word),
  );
}

/** The names that are set in a file of assignments, which are safe to show. */
export function keyNames(text: string): string[] {
  const { assignments } = parseAssignments(text.replace(ARMOURED, ""));
  const names = assignments.filter(({ key, commentedOut }) => !commentedOut && key.length <= 64 && !looksRandom(key));
  return [...new Set(names.map(({ key }) => key))];
}
