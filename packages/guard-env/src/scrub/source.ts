import { isData, kindOfText, labelOfFile } from "../paths/file-names";
import { type Label, labelKind } from "../values/key-names";
import type { TextKind } from "../values/weigh";

/** Where a text came from, as far as that is known. */
export interface Source {
  /** From the project on, where it lies inside. */
  file?: string;
  /** The shell command that printed it. */
  command?: string;
  /** A person or a model wrote it, as a note. */
  isProse?: boolean;
}

/** Programs whose job is to print secrets, in a command that need not say so. */
const PRINTS_SECRETS =
  /\b(?:op (?:read|item get)|(?:go|l|k)?pass (?:show|[\w@.-]+\/)|(?:bw|rbw|keyring|chamber|credstash) (?:get|read)|(?:vault|bao) (?:kv get|read)|(?:sops|gpg2?|age) .*(?:-d|decrypt)|ansible-vault view|keepassxc-cli show)|--with-decryption|key=clear/;
const FETCHES =
  /\b(?:get|show|read|view|access|lookup|output|print|log|printenv|echo|jq|yq|cut|awk|diff|list|gen\w+|create|reset|fill|config|decrypt|find-\w+|token|cat|select|puts|base64|secrets|[\w-]*password)\b/i;
const NOT_ASKING = /^\s*(?:ls|find|tree|(?:grep|rg)[^|]*$|git (?!config|credential))/;
const COMMAND_WORD = /[\w-]+(?:\.\w{1,4}\b(?!\.))?/g;

function labelIn(command: string): Label | undefined {
  if (PRINTS_SECRETS.test(command)) return { name: "secret", kind: "password" };
  if (!FETCHES.test(command) || NOT_ASKING.test(command)) return undefined;
  // What follows a name such as `TOKEN=` or `--password` goes into the command, and does not come out.
  const asked = command.replace(/\w+=\S+ (?=\w)|(?:-H|--header|-u) ("[^"]*"|'[^']*'|\S+)|--password\b/g, "");
  const labels = (asked.match(COMMAND_WORD) ?? []).flatMap((name) => {
    const kind =
      !isData(name) || /^licen[cs]e\b(?!-)/i.test(name)
        ? undefined
        : labelKind(name.replace(/^keys$/, "api-keys").replace(/^secret(?:s|-tool)?$/, "password"));
    return kind === "password" || kind === "token" || kind === "key" ? [{ name: name.replace(/^-+/, ""), kind }] : [];
  });
  return labels.findLast(({ kind }) => kind === "password") ?? labels.at(-1);
}

/** The label of all that a command prints if it asks for a secret, or a file holds if it is named for one. */
export const labelOfSource = ({ command = "", file }: Source): Label | undefined =>
  file === undefined ? labelIn(command.slice(0, 2000)) : labelOfFile(file);

const SHOWS_FILES =
  /^[^|]{0,200}\b(?:git (?:show|blame|stash|log.* -p)|grep|rg|diff|sed|cat|head|tail|nl|bat)\b[^|]{0,500}/;
const LAST_FILE = /[\w./-]+(?:\.\w+|\/(?:passwd|config|\w+rc))(?=["']?\s*$)/;
const NAMED_ON_LINE = /^([\w./-]+\.\w+(?=[:-]\d+[:-])|[\w./-]+\/[\w.-]+(?=:))/;
const LONGEST_DIFF = 20_000;

/** Returns the kind of a text at each place, by the file that it is from or else by the command that printed it. */
export function kindsIn({ file, command, isProse }: Source): (text: string, at: number) => TextKind {
  const printer = SHOWS_FILES.exec(command?.slice(0, 2000) ?? "")?.[0];
  const shown = file ?? printer?.match(LAST_FILE)?.[0];
  const otherwise = shown ? kindOfText(shown) : printer ? "code" : isProse || command ? "data" : "unknown";
  if (file !== undefined || command === undefined) return () => otherwise;
  return (text, at) => {
    const above = text.slice(Math.max(0, at - LONGEST_DIFF), at);
    const searched = NAMED_ON_LINE.exec(above.slice(above.lastIndexOf("\n") + 1).slice(0, 300))?.[1];
    const path = searched ?? /^\n\+\+\+ (\S+)/.exec(above.slice(above.lastIndexOf("\n+++ ")))?.[1];
    return path ? kindOfText(path) : otherwise;
  };
}
