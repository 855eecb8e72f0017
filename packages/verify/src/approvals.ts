import type { Host } from "@opencode-gimbal/core";
import { digest } from "@opencode-gimbal/files";
import type { VerifySettings } from "./schema";

const MIGRATIONS = ["CREATE TABLE verify_approvals (digest TEXT PRIMARY KEY) WITHOUT ROWID"];

type Place = Pick<Host, "store" | "project">;

/** `unapproved` is a command from the project's own settings, which runs only once the person has approved it. */
export function chooseCommand(
  { settings, userSettings = settings }: { settings: VerifySettings; userSettings?: VerifySettings },
  place: Place,
): { command?: string; unapproved?: string } {
  const { command } = settings;
  if (command === undefined || command === userSettings.command) return { command };
  place.store.migrate("verify", MIGRATIONS);
  const isApproved = place.store.get("SELECT 1 FROM verify_approvals WHERE digest = ?", digestOf(command, place));
  return isApproved ? { command } : { command: userSettings.command, unapproved: command };
}

export function approve(command: string, place: Place): void {
  place.store.migrate("verify", MIGRATIONS);
  place.store.run("INSERT OR IGNORE INTO verify_approvals VALUES (?)", digestOf(command, place));
}

/** As JSON, so that no line break or control character can hide a part of it. */
export function quoted(command: string): string {
  return JSON.stringify(command).replace(
    /[^ -~]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function digestOf(command: string, { project }: Place): string {
  return digest(`${project}\n${command}`, 64);
}
