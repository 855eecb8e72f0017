/** PowerShell's and cmd's commands, by the POSIX command that does the same to a file. */
const EQUIVALENTS = new Map(
  Object.entries({
    cat: "get-content gc type import-csv format-hex import-clixml",
    grep: "select-string sls findstr",
    rm: "remove-item ri del erase rd",
    cp: "copy-item cpi copy xcopy robocopy",
    mv: "move-item mi move rename-item rni ren",
    tee: "set-content sc out-file tee-object export-csv clear-content clc",
    "tee -a": "add-content ac",
    curl: "invoke-webrequest iwr invoke-restmethod irm send-mailmessage start-bitstransfer set-clipboard scb clip",
    zip: "compress-archive",
    cd: "set-location sl chdir push-location",
    ls: "get-childitem gci dir get-item gi get-filehash resolve-path",
    "test -e": "test-path",
    wc: "measure-object measure",
    echo: "write-output write-host",
    eval: "invoke-expression iex",
  }).flatMap(([posix, names]) => names.split(" ").map((name) => [name, posix.split(" ")] as const)),
);
const CMDLET =
  /\b(?:Get|Set|Add|Remove|Copy|Move|Rename|Clear|New|Test|Out|Invoke|Select|Compress)-[a-z]+|\.exe\b|\[(?:System\.)?IO\.|^(?:del|type|copy|move|erase|rd|gc|ri) /im;
const FILE_METHOD = /\[(?:System\.)?IO\.(?:File|Directory)\]::(Read|Open|Write|Append|Delete|Copy|Move)\w*\(/gi;
const METHODS: Record<string, string> = {
  read: "gc",
  open: "gc",
  write: "sc",
  append: "ac",
  delete: "ri",
  copy: "cpi",
  move: "mi",
};
/** Parameters whose value is no file of the command's own. */
const TAKES_TEXT =
  /^-(?:value|encoding|inputobject|exclude|delimiter|totalcount|tail|head|first|last|erroraction|ea|itemtype|type|uri|method|headers|contenttype|context)$/i;

/** Whether a script may be PowerShell's or cmd's, in which a backslash is no escape. */
export const mayBeWindows = (source: string): boolean => process.platform === "win32" || CMDLET.test(source);

/** Rewrites PowerShell's and cmd's syntax just far enough for a Bash parser to find the commands and their paths. */
export function asBash(source: string): string {
  const outsideQuotes = (part: string) =>
    part
      .replace(/(^|[;|{\n]\s*)(?:\$\w+\s*=\s*|&\s+)/g, "$1")
      .replace(/\b(?:if|elseif|else|foreach|try|catch|finally)\b(?=\s*[({])|-not\b|[$@]?\(|[){}]/gi, " ; ")
      .replaceAll(",", " ");
  return source
    .replace(/`\r?\n/g, " ")
    .replace(FILE_METHOD, (_call, method: string) => ` ; ${METHODS[method.toLowerCase()]} `)
    .replace(/[\\`]/g, (letter) => (letter === "`" ? "" : "/"))
    .replace(/\$env:(\w+)|%(\w+)%/gi, (_variable, name, inPercents) => `$${(name ?? inPercents).toUpperCase()}`)
    .replace(/("[^"]*"|'[^']*')|[^"']+/g, (part, quoted) => quoted ?? outsideQuotes(part))
    .replace(/(?:^|[;|\n])\s*(?:;\s*)+/g, "\n");
}

/** A command under its POSIX name, with its named parameters as operands. Any other command only loses its `.exe`. */
export function asPosix(program: string, args: string[]): [name: string, ...args: string[]] {
  const name = /\.(?:exe|cmd|bat)$/i.test(program) ? program.slice(0, -4).toLowerCase() : program;
  const has = (flag: RegExp) => args.some((arg) => flag.test(arg));
  const isNewFile = /^(?:new-item|ni)$/i.test(name) && has(/^-force$/i) && !has(/^directory$/i);
  const [posix, ...options] = isNewFile ? ["tee"] : (EQUIVALENTS.get(name.toLowerCase()) ?? []);
  if (!posix) return [name, ...args];

  const words = args.flatMap((arg) => /^(-\w+):(.+)$/.exec(arg)?.slice(1) ?? [arg]);
  const follows = (flag: RegExp) => (_word: string, index: number) => flag.test(words[index - 1] ?? "");
  const isOperand = (word: string, index: number) => !/^-|^\/[a-z]$/i.test(word) && !follows(TAKES_TEXT)(word, index);
  const isLast = follows(/^-(?:dest\w*|newname|outfile)$/i);
  const isFirst = follows(/^-pattern$/i);
  const rest = words.filter((word, index) => isOperand(word, index) && !isLast(word, index) && !isFirst(word, index));
  const last = words.filter(isLast).flatMap((word) => (posix === "curl" ? ["-o", word] : [word]));
  const flags = [...options, ...(has(/^-append$/i) ? ["-a"] : []), ...(has(/^-quiet$/i) ? ["-q"] : [])];
  return [posix, ...flags, ...words.filter(isFirst), ...(posix === "tee" ? rest.slice(0, 1) : rest), ...last];
}
