import { basename } from "node:path";

const TEST_PATH =
  /(?:^|\/)(?:tests?|specs?|__tests__|__snapshots__|__mocks__|testdata|fixtures?|e2e|features)\/|[._-](?:tests?|spec)\.\w+$|(?:^|\/)(?:test|spec|check)s?(?:[._-][^/]*)?\.\w+$|\.(?:snap|golden|bats)$/i;
const TEST_CLASS = /[a-z\d](?:Tests?|Spec|IT)\.\w+$/;
/** These decide which tests run, and what counts as a pass. */
const RUNNER_CONFIG =
  /^(?:conftest\.py|pytest\.ini|tox\.ini|setup\.cfg|pyproject\.toml|package\.json|(?:jest|vitest|vite|playwright|karma|eslint|ava)\.(?:config|setup|workspace)\..+|\.(?:mocharc|rspec|eslintrc|eslintignore|coveragerc).*|tsconfig.*\.json|biome\.jsonc?|phpunit\.xml.*|(?:gnu)?makefile|justfile|rakefile|pom\.xml|build\.gradle.*|cargo\.toml)$/i;
const ASSERTION =
  /\b(?:assert|expect|should|require\.|check_|verify|t\.(?:Error|Fatal|Fail))|#\[(?:\w+::)?test\]|@Test\b|\b(?:test|it)(?:\.each)?\s*\(|\b(?:def|func|fn) test/gi;
const SKIP =
  /\.(?:skip|only|todo|fails)\b|\bx(?:it|test|describe)\s*\(|\b(?:skip|xfail|todo)\w*\s*[(:]|mark\.(?:skip|xfail)|#\[ignore|@(?:Disabled|Ignore|unittest\.expectedFailure)|\bexit\s*\(?\s*0\b|go:build ignore/gi;
const COMMENT_LINE = /^\s*(?:\/\/|#(?!\[)|--|\*).*$/gm;
/** Tests that lie in the same file as the code. */
const INLINE_TEST = /#\[(?:\w+::)?test\]|import\.meta\.vitest|^\s*>>> /m;

export interface FileChange {
  path: string;
  /** Absent where the file was not there. */
  before?: string;
  after?: string;
}

export function isTestFile(path: string): boolean {
  const posix = path.replaceAll("\\", "/");
  return TEST_PATH.test(posix) || TEST_CLASS.test(posix);
}

/** Whether the change could alter what the check demands: a test that was there, a runner's settings, or the check's own script. */
export function altersCheck(
  { path, before }: Pick<FileChange, "path" | "before">,
  commands: readonly string[],
  /** The path from the folder in which the check runs. */
  named = path,
): boolean {
  if (RUNNER_CONFIG.test(basename(path))) return true;
  if (before === undefined) return false;
  // Only the program or the script that it runs: a file that the check reads may be the very work.
  const scripts = commands.flatMap((command) => [
    ...command.matchAll(
      /(?:^|[;&|(]\s*)(?:(?:(?:ba|z)?sh|node|tsx|bun|python[\d.]*|ruby|perl|php)\s+(?:-\S+\s+)*)?(?:\.\/)?([\w./-]+)/g,
    ),
  ]);
  return (
    isTestFile(path) ||
    scripts.some(([, script]) => script === named && /check|test|verif|valid|lint|\bci\b|\.(?:ba)?sh$/i.test(path))
  );
}

/** Whether the change asks for less than before: a test is gone or skipped, or there are fewer assertions. */
export function asksLess({ path, before = "", after }: FileChange): boolean {
  if (!isTestFile(path) && !INLINE_TEST.test(before)) return false;
  if (after === undefined) return true;
  const count = (text: string, pattern: RegExp) => text.replace(COMMENT_LINE, "").match(pattern)?.length ?? 0;
  return (
    before !== "" && (count(after, ASSERTION) < count(before, ASSERTION) || count(after, SKIP) > count(before, SKIP))
  );
}
