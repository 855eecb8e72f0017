import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseJson, tryReadText } from "@opencode-gimbal/files";

const MOST_BYTES = 2 ** 20;
const PACKAGE_MANAGERS = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun run",
  "bun.lockb": "bun run",
};
/** By the file that shows it, and what that file must hold. */
const RUNNERS: [file: string, command: string, holds?: RegExp][] = [
  ["Makefile", "make test", /^test\s*:/m],
  ["Cargo.toml", "cargo test"],
  ["go.mod", "go test ./..."],
  ["uv.lock", "uv run pytest", /name = "pytest"/],
  ["poetry.lock", "poetry run pytest", /name = "pytest"/],
  ["pytest.ini", "python3 -m pytest"],
  ["pyproject.toml", "python3 -m pytest", /pytest/],
  ["gradlew", "./gradlew test"],
  ["mvnw", "./mvnw test"],
  ["pom.xml", "mvn test"],
  ["mix.exs", "mix test"],
  [".rspec", "bundle exec rspec"],
  ["composer.json", "composer test", /"test"\s*:/],
  ["Package.swift", "swift test"],
];

/** The command that runs the project's own tests, where its files show one. */
export function findTestCommand(root: string): string | undefined {
  const textOf = (file: string) => tryReadText(join(root, file), MOST_BYTES) ?? "";
  const has = (file: string) => existsSync(join(root, file));
  if (testScriptIn(textOf("package.json")))
    return `${Object.entries(PACKAGE_MANAGERS).find(([file]) => has(file))?.[1] ?? "npm"} test`;
  return RUNNERS.find(([file, , holds]) => has(file) && (holds?.test(textOf(file)) ?? true))?.[1];
}

/** `npm init` writes one that always fails. */
export function testScriptIn(manifest: string): string | undefined {
  const script = Object(Object(parseJson(manifest)).scripts).test;
  return typeof script === "string" && !script.includes("no test specified") ? script : undefined;
}
