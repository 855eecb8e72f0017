import { backupService, type Feature, provide } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { chainOf, unknownNames } from "./chains";
import { Failover } from "./failover";
import { type FallbackSettings, section } from "./schema";

export const feature: Feature<FallbackSettings> = {
  name: "fallback",
  version,
  section,
  phase: "recover",
  start({ host, settings }) {
    const failover = new Failover(host, settings);
    const firstTokenMs = settings.firstTokenTimeoutSeconds * 1000;
    const stallMs = settings.stallSeconds * 1000;
    let checked: unknown;
    return {
      provides: [
        provide(backupService, {
          backupsOf: (model, { agent, requested }) =>
            chainOf(settings.chains, model, { agent, requested: requested.model }).slice(1),
        }),
      ],
      turnStarted(turn) {
        if (checked === host.models()) return;
        checked = host.models();
        const summary = unknownNames(settings.chains, host.models()).join(" ");
        if (summary) host.decide({ kind: "settings", summary, turn, notice: "warning", onceKey: summary });
      },
      chooseModel: (step) => failover.choose(step),
      firstTokenTimeoutMs: (step) =>
        firstTokenMs > 0 && failover.backups(step) === "ready" ? firstTokenMs : undefined,
      stallTimeoutMs: (step) => (stallMs > 0 && failover.backups(step) === "ready" ? stallMs : undefined),
      hasBackup: (step) => failover.backups(step) !== "none",
      requestAnswered: (attempt) => failover.answered(attempt),
      attemptFailed: (attempt, failure) => failover.noteFailure(attempt, failure),
      requestFailed: (attempt, failure) => failover.recover(attempt, failure),
      stepFinished: (row, step) => (row.complete ? failover.stepFinished(step) : undefined),
      turnEnded: ({ session }) => failover.forget(session.id),
      sessionClosed: (sessionId) => failover.forget(sessionId),
    };
  },
};
