import { entriesOf, parseAssignments } from "./assignments";
import { jsonEntries, type Origin, secretsIn } from "./classify";
import type { Entry, Secret } from "./secret";
import { isOrdinary, looksRandom } from "./wording";

const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)?-----(?:(?!-----).)*-----END [A-Z\d ]{0,50}-----/gs;
const ARMOURED = /-----BEGIN [A-Z\d ]{0,50}-----(?:(?!-----).)*-----END [A-Z\d ]{0,50}-----/gs;
const JSON_MEMBER = /"([\w.-]{1,100})"\s*:\s*"((?:[^"\\\n]|\\.){1,8000})"/g;
const XML_MEMBER = /<(password|passphrase|token)>([^<]{1,500})</gi;

/** The secrets in a file's text, whatever its format. `name` labels those that have no key. */
export function secretsInFile(name: string, text: string, origin: Origin): Secret[] {
  const entries = jsonEntries(text, name) ?? looseEntries(name, text, origin);
  const keys = (text.match(PRIVATE_KEY) ?? []).map((value) => ({ key: name, value: value.replaceAll("\r", "") }));
  return [...entries, ...keys].flatMap((entry) => secretsIn(entry, origin));
}

function looseEntries(name: string, text: string, origin: Origin): Entry[] {
  const members = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, key = "", value = ""]) => ({ key, value }));
  if (/\.jsonc?$/i.test(name)) return members(JSON_MEMBER);
  if (/\.xml$/i.test(name)) return members(XML_MEMBER);
  if (/^[._]netrc$/i.test(name)) return members(/\b(password)\s+"?([^\s"]+)/g);
  if (/pgpass/i.test(name))
    return members(/^()(?:[^:\n]*:){4}(.+)$/gm).map(({ value }) => ({ key: "password", value }));

  const { assignments, otherLines } = parseAssignments(text);
  const entries = assignments.flatMap((assignment) =>
    // Prose in a comment, such as "Token: ask the team", is not a value.
    entriesOf(assignment).filter(({ value }) => !assignment.commentedOut || !/\s/.test(value)),
  );
  if (origin === "settings") return entries;
  const armoured = new Set((text.match(ARMOURED) ?? []).flatMap((block) => block.split(/\r?\n/)));
  const bare = otherLines.filter((line) => !armoured.has(line)).flatMap((line) => line.match(/\S{12,}/g) ?? []);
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

/** The names that are set in a file of assignments, which are safe to show. */
export function keyNames(text: string): string[] {
  const { assignments } = parseAssignments(text.replace(ARMOURED, ""));
  const names = assignments.filter(({ key, commentedOut }) => !commentedOut && key.length <= 64 && !looksRandom(key));
  return [...new Set(names.map(({ key }) => key))];
}
