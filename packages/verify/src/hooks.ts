import {
  type CommandReply,
  type FeatureStart,
  formatUsd,
  type Hooks,
  type Host,
  type Job,
  jobCostUsd,
  type Step,
  type Stop,
} from "@opencode-gimbal/core";
import { truncate } from "@opencode-gimbal/files";
import { approve, chooseCommand, quoted } from "./approvals";
import type { VerifySettings } from "./schema";
import { turnChecks } from "./turn-checks";

export function verifyHooks(start: FeatureStart<VerifySettings>, job: Job | undefined): Hooks {
  const { host, settings } = start;
  const commands = () => chooseCommand(start, host);
  /** An approval counts only for a command that the person has seen. */
  let shown: string | undefined;
  const checks = turnChecks({ host, settings, job, commands, onShown: (command) => (shown = command) });

  const answer = (text: string): CommandReply => {
    const { command, unapproved } = commands();
    if (unapproved === undefined)
      return {
        show: command ? `A turn that changes files ends only once ${quoted(command)} passes.` : "No check is set.",
      };
    if (text.trim().toLowerCase() === "approve" && shown === unapproved) {
      approve(unapproved, host);
      return { show: `Approved: ${quoted(unapproved)} now runs after each turn that changes files.` };
    }
    shown = unapproved;
    return {
      show: `This project wants to run ${quoted(unapproved)} as you, after each turn that changes files. To allow it, type /verify approve.`,
    };
  };

  return {
    ...(job && jobHooks(host, job)),
    ...checks,
    commands: [
      { name: "verify", description: "Show the project's check, or approve it", run: ({ text }) => answer(text) },
    ],
    beforeRequest: (step) => checks.beforeRequest(step) ?? (job && jobCap(host, job, step)),
  };
}

/** `gimbal run` watches the time too, but only here can a request be stopped before it is paid for. */
function jobCap(host: Host, { id, maxUsd, deadlineMs }: Job, { turn }: Step): Stop | undefined {
  const usd = jobCostUsd(host.store, id);
  const fault = host.ledgerFault();
  const stop = [
    fault && `The job is stopped, because its spending cannot be recorded. ${fault}`,
    usd >= maxUsd && `The job has spent ${formatUsd(usd)} of its ${formatUsd(maxUsd)}. To allow more, raise --max-usd.`,
    Date.now() >= deadlineMs && "The job has run out of time. To allow more, raise --max-minutes.",
  ].find(Boolean);
  if (!stop) return undefined;
  host.decide({ kind: "cap", summary: stop, turn, onceKey: `cap ${turn.id}` });
  return { stop };
}

/** Notes what only a person could have given. A prompt that handoff has had answered never comes this far. */
function jobHooks(host: Host, job: Job): Hooks {
  const need = async (what: string, text: string) => {
    const summary = `The job needed ${what}, and nobody was there: ${truncate(await host.redact(text), 300)}`;
    host.decide({ kind: "needed", summary, notice: "warning", facts: { job: job.id } });
  };
  return {
    activity: ({ name, facts, text = "" }) =>
      name === "permission.asked" ? need(`permission for ${facts.permission}`, text) : undefined,
    afterTool({ name, input }, { text }) {
      if (name !== "question" || text.startsWith("The user answered")) return undefined;
      const questions = [input.questions].flat().map((each) => Object(each).question);
      return need("an answer", questions.join(" "));
    },
  };
}
