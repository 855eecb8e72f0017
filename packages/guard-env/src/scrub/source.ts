import { isData, labelOfFile } from "../paths/file-names";
import { type Label, labelKind } from "../values/key-names";
import { lineStart, Reader } from "./reading";
import type { Finder } from "./span";

/** Where a text came from, as far as that is known. */
export interface Source {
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
  /\b(?:get|show|read|view|access|lookup|output|print|printenv|echo|jq|yq|cut|awk|list|create|reset|fill|config|decrypt|find-\w+|token|cat|select|puts|base64|secrets|[\w-]*password)\b/i;
const NOT_ASKING = /^\s*(?:ls|find|tree|git (?!config|credential))/;
/** What OpenCode 2 shows for a command that failed and printed nothing. */
const ONLY_FAILED = /^\s*Exited with code \d+\s*$/;
const COMMAND_WORD = /[\w-]+(?:\.\w{1,4}\b)?/g;

function labelIn(command: string): Label | undefined {
  if (PRINTS_SECRETS.test(command)) return { name: "secret", kind: "password" };
  if (!FETCHES.test(command) || NOT_ASKING.test(command)) return undefined;
  // What follows a name such as `TOKEN=` or `--password` goes into the command, and does not come out.
  const asked = command.replace(/\w+=\S+ (?=\w)|(?:-H|--header|-u) ("[^"]*"|'[^']*'|\S+)|--password\b/g, "");
  const labels = (asked.match(COMMAND_WORD) ?? []).flatMap((name) => {
    const kind =
      !isData(name) || /^licen[cs]e\b(?!-)/i.test(name)
        ? undefined
        : labelKind(name.replace(/^keys$/, "api-keys").replace(/^secrets?$/, "password"));
    return kind === "password" || kind === "token" || kind === "key" ? [{ name: name.replace(/^-+/, ""), kind }] : [];
  });
  return labels.findLast(({ kind }) => kind === "password") ?? labels.at(-1);
}

/** Finds what a command that asks for a secret prints, or a file that is named for one holds. */
export function findBySource({ command = "", file }: Source): Finder {
  const label = file === undefined ? labelIn(command.slice(0, 2000)) : labelOfFile(file);
  return (text, spans) => {
    if (!label || ONLY_FAILED.test(text)) return;
    const reader = new Reader(text, spans);
    const [, before = "", first = ""] =
      /^(\s*(?:1: )?"?)([^\r\n]*?)"?[ \t]*(?:\r?\n|$)/.exec(text.slice(0, 5000)) ?? [];
    const isAlone = text.trim().length <= before.length + first.length + 6 || /\b(?:go)?pass /.test(command);
    if (isAlone && !command.includes(first) && reader.offer(label, "assigned", before.length, first)) return;
    if (!/\b(?:grep|rg)\b/.test(command.split("|", 1)[0] ?? ""))
      reader.wordsIn(label, 0, text.length, (word) => !command.includes(word));
  };
}

const SHOWS_CODE = /\b(?:git|grep|rg|diff|sed|cat|head|tail|nl|bat)\b/;
const NAMED_ON_LINE = /^([\w./-]+\.\w+(?=[:-]\d+[:-])|[\w./-]+\/[\w.-]+(?=:))/;
const DIFF_HEADER = "\n+++ ";
const LONGEST_DIFF = 20_000;

/** Whether the text at `at` is known to be data or prose, in which a word is no variable and no caption. */
export function isDataAt(text: string, at: number, { file, command, isProse }: Source): boolean {
  const start = lineStart(text, at);
  const above = text.slice(Math.max(0, at - LONGEST_DIFF), at);
  const header = above.lastIndexOf(DIFF_HEADER);
  const inDiff = header < 0 ? undefined : /\S+(?=\r?\n)/.exec(above.slice(header + 1))?.[0];
  const searched = NAMED_ON_LINE.exec(text.slice(start, at))?.[1];
  const named = file ?? searched ?? inDiff;
  if (named !== undefined) return isData(named);
  return isProse === true || (command !== undefined && !SHOWS_CODE.test(command.split("|", 1)[0] ?? ""));
}
