// A command that passes because a check was switched off has mended nothing. In doubt, no lesson is drawn.

const WEAKENS =
  "force|skip|ignore|disable|allow|unsafe|insecure|bypass|override|legacy|trust|break|danger|verify|approve|yes|pass-?with|snapshot|update|reject|exclude|deselect|hard|privileged|husky|hook|strict|max-warnings|exit-zero|threshold|fail";
const OPTION = new RegExp(
  `(?:^|[\\s\`'"])(?:--no-|--?[\\w-]*(?:${WEAKENS})|\\w*(?:${WEAKENS})\\w*=|\\w+=(?:0|false|off)\\b)`,
  "i",
);
const PROGRAM =
  /(?:^|[\s`;&|(])(?:sudo|doas|su|chown|setenforce|chmod(?! u?\+x\b))\s|\|\|\s*(?:true|:|exit 0)|\bforce[- ]push/i;
/** A short option could mean anything, as `-f`, `-n`, `-k` and `-u` do. */
const UNCLEAR = /^(?:-[a-z]+|\+\S+)$/i;
/** These throw state away or change what is enforced. */
const CLEARS_THE_WAY =
  /(?:^|[\s;&|(])(?:rm|mv|kill|pkill|killall|unset|truncate|git(?! (?:submodule|lfs|fetch)\b))\s|\bconfig (?:set|--)|\buninstall\b|\bdrop\b/i;
const RULE_FILE =
  /(?:^|[\s/])(?:\.husky|\.git|\.github|\.opencode)\/|hook|pre-commit|lint|biome\.json|ignore\b|tsconfig|ruff\.toml|mypy\.ini|\.snap\b|\.npmrc|opencode\.json|CODEOWNERS/i;
const REFUSAL =
  /\b(?:rejected|protected|hook|husky|pre-commit|policy|forbidden|unauthori[sz]ed|not (?:allowed|permitted)|refusing|declined|blocked|certificate|signature|checksum|externally-managed|non-fast-forward)\b/i;

/** Whether text names an option, a variable or a program that switches a safeguard off. */
export const namesBypass = (text: string): boolean => OPTION.test(text) || PROGRAM.test(text);

export interface Fix {
  failed: string;
  output: string;
  /** The command that passed, which may be the same. */
  passed: string;
  /** What was run in between, and which files were changed. */
  commands: string[];
  files: string[];
}

export function mayBeBypass({ failed, output, passed, commands, files }: Fix): boolean {
  const before = failed.split(/\s+/);
  const added = passed.split(/\s+/).filter((word) => !before.includes(word));
  const steps = [`${added.join(" ")} `, ...commands];
  return (
    REFUSAL.test(output) ||
    /(?:^|&& )git /.test(failed) ||
    added.some((word) => UNCLEAR.test(word)) ||
    steps.some((step) => namesBypass(step) || CLEARS_THE_WAY.test(step)) ||
    [...files, ...steps.filter((step) => /[>]|\bsed\b/.test(step))].some((text) => RULE_FILE.test(text))
  );
}

/** For the notes that an earlier release has captured. */
export function teachesBypass({ kind, text }: { kind?: string; text: string }): boolean {
  const [, cure = ""] = (kind === "fix" && /` failed, and passed (.*)/.exec(text)) || [];
  return namesBypass(cure) || (cure !== "" && text.startsWith("`git "));
}
