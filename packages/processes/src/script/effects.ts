import type { SimpleCommand } from "./commands";

/**
 * What a call does to a file. `use` is what any other program does with a file that it is given: it may load it,
 * as `node --env-file` does, or change it.
 */
export type Action = "inspect" | "use" | "read" | "send" | "stage" | "append" | "overwrite" | "remove";

/** What a tool finds or replaces in a file, as its call words it. */
export type TextChange = { before: string; after: string } | { sedScripts: string[] } | { grepPattern: string };

export interface Effect {
  action: Action;
  path: string;
  /** For a copy or a move: where the content goes. */
  to?: string;
  /** It is read from git's history, so it need not be on disk. */
  fromHistory?: boolean;
  /** What it finds or replaces, where that may be a plain key of a `.env` and no more. */
  changes?: TextChange[];
}

export const names = (list: string) => new Set(list.split(" "));

const PRINTERS = names(
  "cat tac nl head tail less more bat batcat strings rev cut paste sort uniq tr fold fmt pr column expand comm join diff sdiff cmp xxd od hexdump hd base64 base32 basenc iconv envsubst vi vim view nano",
);
/** Their first operand is a pattern or a program. */
const FILTERS = names("grep egrep fgrep rg ag ack sed awk gawk mawk jq yq");
const INSPECTORS = names(
  "ls stat test [ file wc du tree find fd echo printf basename dirname realpath readlink which type cd pushd mkdir sha256sum sha1sum shasum md5sum cksum",
);
const SENDERS = names(
  "curl wget http https xh scp sftp ftp ssh nc ncat netcat socat telnet mail mailx sendmail rclone gsutil pbcopy xclip",
);
const PACKERS = names("tar zip 7z gzip bzip2 xz zstd");
/** Options whose value is a credential for the program's own use, or a file to leave out. */
const NOT_CONTENT =
  /^(?:-i|-E|-x|--(?:key|cert|cacert|netrc-file|private-key|certificate|exclude(?:-from|-dir)?|ignore))$/;
const TAKES_A_VALUE = /^(?:-[efABCmgtTFv]|--(?:regexp|file|glob|iglob|type|include|exclude|exclude-dir|expression))$/;

const operands = (args: string[]) => args.filter((arg) => !arg.startsWith("-"));
const has = (args: string[], flag: RegExp) => args.some((arg) => flag.test(arg));
const each = (action: Action, paths: string[]): Effect[] => paths.map((path) => ({ action, path }));

/** The files that a command names, and what it does to each. */
export function effectsOf(command: SimpleCommand): Effect[] {
  const reading = readingAction(command);
  const redirected = command.redirects.map(({ operator, target: path }): Effect => {
    if (operator.includes(">")) return { action: operator.endsWith(">>") ? "append" : "overwrite", path };
    const passesOn = [PRINTERS, FILTERS, SENDERS].some((set) => set.has(command.name)) || command.name === "tee";
    return { action: passesOn ? reading : "inspect", path };
  });
  const output = command.redirects.find(({ operator }) => /^&?>>?$/.test(operator))?.target;
  return [...argumentEffects(command, reading), ...redirected].map((effect) =>
    effect.action === "read" && command.downstream.length === 0 ? { to: output, ...effect } : effect,
  );
}

function readingAction(command: SimpleCommand): Action {
  const stages = [command, ...command.downstream];
  if (stages.some(({ name }) => SENDERS.has(name))) return "send";
  return command.captured || stages.some(dropsValues) ? "inspect" : "read";
}

/** The usual ways to list a file's key names, count its lines, or ask whether a key is there. */
function dropsValues({ name, args }: SimpleCommand): boolean {
  const line = args.join(" ");
  if (name === "cut") return /(?:-d ?|--delimiter[= ])=/.test(line) && /(?:-f ?|--fields[= ])1(?: |$)/.test(line);
  if (name === "sed") return has(args, /^s(.)=\.\\?[*+]\$?\1[^&\\]*\1[gp]?$/);
  if (name.endsWith("awk"))
    return /-F ?=/.test(line) && /\{ ?print \$1(?:,? ?"[^"]*")?;? ?\}/.test(line) && !/\$[02-9N]/.test(line);
  if (name === "cmp" || name === "diff")
    return has(args, name === "cmp" ? /^-s$|^--(?:silent|quiet)/ : /^-r?qr?$|^--brief/);
  if (!/^(?:[ef]?grep|rg)$/.test(name)) return name === "wc" || /^(?:sha\d*|md5)sum$/.test(name);
  if (has(args, /^-[a-zA-Z]*[qclL]|^--(?:quiet|count|files-with)/)) return true;
  return (
    has(args, /^-[a-zA-Z]*o|^--only-matching/) &&
    has(args, /^\^(?:\[[\w-]+\]|\[\^#?=#?\]|\\w|\\?[*+]|\w)+(?:=|\(\?==\))?$/)
  );
}

function argumentEffects({ name, args }: SimpleCommand, reading: Action): Effect[] {
  if (name === "find" && args.includes("-delete"))
    return each("remove", operands(args.filter((_arg, index) => !/^(?:-not|!)$/.test(args[index - 2] ?? ""))));
  if (INSPECTORS.has(name)) return each("inspect", operands(args));
  if (PRINTERS.has(name)) return each(reading, operands(args));
  if (FILTERS.has(name)) {
    const inPlace = /^(?:sed|yq)$/.test(name) && has(args, /^-[a-zA-Z]*i|^--in-?place/);
    const files = filterFiles(name, args);
    const changes = plainChanges(name, args, files, inPlace);
    return files.map((path) => ({ action: inPlace ? "overwrite" : reading, path, changes }));
  }
  if (SENDERS.has(name) || isUpload(name, args)) return transferEffects(name, args);
  // All that follows zip's -x is left out.
  if (name === "zip" && args.includes("-x")) return each("send", contentArguments(args.slice(0, args.indexOf("-x"))));
  if (PACKERS.has(name)) return each("send", contentArguments(args));
  switch (name) {
    case "cp":
    case "mv":
    case "ln":
    case "install":
    case "rsync":
      return copyEffects(name, args);
    case "rm":
    case "unlink":
    case "shred":
      return each("remove", operands(args));
    case "truncate":
    case "sponge":
      return each("overwrite", operands(args));
    case "tee":
      return each(has(args, /^-[a-z]*a|^--append/) ? "append" : "overwrite", operands(args));
    case "dd":
      return args.map((arg) => ({ action: arg.startsWith("of=") ? "overwrite" : reading, path: arg.slice(3) }));
    case "git":
      return gitEffects(args, reading);
    default:
      return each(name === "perl" && has(args, /^-\w*i/) ? "overwrite" : "use", args.map(withoutOption));
  }
}

/** `--env-file=.env` and `file=@.env` both name `.env`. */
const withoutOption = (arg: string) => arg.replace(/^(?:-[a-zA-Z](?=@)|[\w-]+=){0,2}[@<]?/, "").replace(/;type=.*/, "");

function filterFiles(name: string, args: string[]): string[] {
  const takesValue = (arg = "") => TAKES_A_VALUE.test(arg) && (name.endsWith("awk") || !/^-[FvT]$/.test(arg));
  // The empty word is the suffix that macOS's `sed -i ''` needs.
  const isSuffix = (arg: string) => name === "sed" && arg === "";
  const words = args.filter((arg, index) => !arg.startsWith("-") && !isSuffix(arg) && !takesValue(args[index - 1]));
  return has(args, /^(?:-[ef]$|--(?:regexp|file|expression)\b)/) ? words : words.slice(1);
}

/** The forms of `sed -i` and `grep` that touch only the lines that they match. */
function plainChanges(name: string, args: string[], files: string[], inPlace: boolean): TextChange[] {
  const scripts = operands(args).filter((arg) => arg !== "" && !files.includes(arg));
  const options = args.filter((arg) => arg.startsWith("-"));
  if (scripts.length === 0) return [];
  if (name === "sed" && inPlace && options.every((option) => /^-[Er]?[ie]?[Er]?$|^-i\.bak$|^--in-place$/.test(option)))
    return [{ sedScripts: scripts }];
  const onlyMatches = /^(?:e?grep|rg)$/.test(name) && options.every((option) => /^-[nEHhwe]+$/.test(option));
  return onlyMatches ? scripts.map((grepPattern) => ({ grepPattern })) : [];
}

const isUpload = (name: string, [first, second]: string[]) =>
  (name === "gh" && /^(?:gist|release|issue|pr|api)$/.test(first ?? "")) ||
  (name === "aws" && first === "s3" && second !== "ls");

function contentArguments(args: string[]): string[] {
  return args
    .filter(
      (arg, index) =>
        !NOT_CONTENT.test(arg.split("=")[0] ?? "") && (arg.includes("@") || !NOT_CONTENT.test(args[index - 1] ?? "")),
    )
    .map(withoutOption);
}

function transferEffects(name: string, args: string[]): Effect[] {
  // The operands of ssh are a command for another machine.
  if (name === "ssh") return [];
  const outputs = args.filter((_arg, index) => /^(?:-[a-zA-Z]*o|-O|--output)$/.test(args[index - 1] ?? ""));
  const sent = contentArguments(args).filter((arg) => !outputs.includes(arg));
  return [...each("overwrite", outputs), ...each("send", sent)];
}

function copyEffects(name: string, args: string[]): Effect[] {
  const sources = operands(
    name === "rsync" ? args.filter((_arg, index) => !NOT_CONTENT.test(args[index - 1] ?? "")) : args,
  );
  const to = sources.pop();
  if (to === undefined) return [];
  if (name === "rsync" && to.includes(":")) return each("send", sources);
  const keepsExisting = has(args, /^-[a-zA-Z]*n|^--(?:no-clobber|update=none|ignore-existing)/);
  const inFolder = sources.map((source) => `${to}/${source.replace(/\/+$/, "").split("/").at(-1)}`);
  return [
    ...sources.map((path): Effect => ({ action: name === "ln" ? "inspect" : "read", path, to })),
    ...(name === "mv" ? sources.map((path): Effect => ({ action: "remove", path, to })) : []),
    ...each(keepsExisting ? "append" : "overwrite", [to, ...inFolder]),
  ];
}

function gitEffects(args: string[], reading: Action): Effect[] {
  const [verb = "", ...paths] = operands(args.filter((_arg, index) => !/^-[Ccm]$/.test(args[index - 1] ?? "")));
  const namesOnly = has(args, /^--(?:stat|name-only|name-status|numstat|quiet)/);
  const printsContent = /^(?:diff|show|blame|cat-file)$/.test(verb) || (verb === "log" && has(args, /^-p$|^--patch/));
  if (printsContent && !namesOnly)
    return paths
      .filter((path) => !/^:(?:[!^]|\(exclude)/.test(path))
      .map((path) => ({ action: reading, path: path.replace(/^[^:]*:/, ""), fromHistory: path.includes(":") }));
  if (verb === "add") return each("stage", paths);
  const rewrites = /^(?:checkout|restore|rm|mv)$/.test(verb) && !has(args, /^--(?:cached|staged)$/);
  return each(rewrites ? "overwrite" : "inspect", paths);
}
