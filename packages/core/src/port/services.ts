import type { Session, Turn } from "./conversation";
import type { ModelChoice, ModelId } from "./model";
import { defineService } from "./service";

export const spendingService = defineService<{
  /** The fullest cap that applies to the session: 0.8 is 80%. It is 0 where none does. */
  shareUsed(session: Session): number;
}>("spending");

export const baselineService = defineService<{
  /** The model that the user would run without Gimbal. */
  model(): ModelId | undefined;
}>("baseline");

export const checkService = defineService<{
  /** How often the project's check has failed in this turn, through the turn's own work. */
  failuresIn(turn: Turn): number;
}>("checks");

export const backupService = defineService<{
  /** The models that the user wants tried in place of this one, in order. */
  backupsOf(model: ModelChoice, turn: Pick<Turn, "agent" | "requested">): ModelChoice[];
}>("backups");

export const accountPoolService = defineService<{
  /** Whether requests to this provider may be sent with an account other than OpenCode's own. */
  serves(provider: string): boolean;
  /** A fingerprint of the accounts that serve `model` here, so that a changed pool starts with no cooldown. */
  fingerprint(model: ModelId): string | undefined;
}>("account-pools");

export const allowanceService = defineService<{
  /** The fullest allowance of a subscription at this provider: 0.8 is 80%. It is 0 where none is known. */
  shareUsed(provider: string): number;
}>("allowances");

export const closedFilesService = defineService<{
  /** Whether the guard keeps this file from every conversation. Unlike `Host.refusesFile`, it records no refusal. */
  isClosed(path: string): boolean;
}>("closed-files");

export const relayService = defineService<{
  /** Whether the turn's model only passes the message on to a tool, which any model can do. */
  isRelay(turn: Turn): boolean;
}>("relays");

export const capService = defineService<{
  /** A sentence for each cap that applies to the session. */
  describe(session: Session): Promise<string[]>;
  /** If a cap stops the session: a higher limit in words, and the `change` that sets it. */
  proposeRaise(session: Session): Promise<{ limit: string; change: string } | undefined>;
  /** Does what `/cap` does with `text`, which must be a person's. `frees`: a cap was reached before, and none is now. */
  change(session: Session, text: string): Promise<{ summary: string; frees: boolean }>;
}>("caps");

/** A question that holds a conversation between turns. The person's next message answers it. */
export interface Gate {
  /** It differs whenever the question does. */
  id: string;
  /** All that an approval would cover. It has not passed the guard. */
  text: string;
  choices: readonly { label: string; message: string }[];
  /** Where the person may ask for changes: the words that their note must follow. */
  notePrefix?: string;
}

export const gateService = defineService<{
  waitingIn(session: Session): Gate | undefined;
}>("gates");

export const fenceService = defineService<{
  /** The words that start a program behind the fence, if one is up. Rejects where the user asked for one and has none. */
  prefixAt(directory: string): Promise<string[] | undefined>;
}>("fence");
