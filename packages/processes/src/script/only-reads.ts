import { commandsIn, type SimpleCommand } from "./commands";
import { names } from "./effects";
import { gitCall } from "./git-call";

const READERS = names(
  "cat tac nl head tail less more strings rev cut paste tr fold column comm join diff cmp od hexdump grep egrep fgrep rg ag jq " +
    "ls stat test [ file wc du df tree echo printf basename dirname realpath readlink which type cd pwd whoami id uname date " +
    "printenv true false sleep seq ps sha256sum sha1sum shasum md5sum",
);
/** These write only when one of their arguments says so. */
const WRITING_ARGUMENTS = new Map(
  Object.entries({
    find: /^-(?:delete|exec|ok|fprint|fls)/,
    fd: /^(?:-[a-zA-Z]*[xX]|--exec)/,
    sort: /^(?:-[a-zA-Z]*o|--output)/,
    tree: /^-o$/,
    sed: /^(?:-[a-zA-Z]*[if]|--(?:in-place|file))|(?:^|[^a-zA-Z])[a-zA-Z]?[weW](?: |$)/,
    rg: /^--pre\b/,
  }),
);
const GIT_READERS = names(
  "status log diff show blame grep ls-files ls-tree rev-parse rev-list describe shortlog cat-file",
);

/** Whether a script is sure to change no file. False for any program that is not known. */
export function onlyReads(script: string, directory: string): boolean {
  return commandsIn(script, { directory, env: {}, resolve: (written) => written })?.every(isReader) ?? false;
}

function isReader(command: SimpleCommand): boolean {
  const { name, args, redirects } = command;
  const writes = ({ operator, target }: SimpleCommand["redirects"][number]) =>
    operator.includes(">") && target !== "/dev/null" && !(operator.endsWith("&") && /^[\d-]$/.test(target));
  if (redirects.some(writes)) return false;
  if (name === "git")
    return GIT_READERS.has(gitCall(command).verb ?? "") && !args.some((arg) => arg.startsWith("--output"));
  const writing = WRITING_ARGUMENTS.get(name);
  return writing ? !args.some((arg) => writing.test(arg)) : READERS.has(name);
}
