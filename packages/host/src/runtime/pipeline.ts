import { type Feature, type Hooks, messageOf, PHASES, type Service } from "@opencode-gimbal/core";
import { TurnStopped } from "./faults";

/** A running feature. */
export interface Stage {
  feature: Feature;
  hooks: Hooks;
  /** The hooks that answer for one of `hooks` that throws. */
  spare?(): Promise<Hooks | undefined>;
}

type Hook<Name extends keyof Hooks> = Extract<Hooks[Name], (...input: never[]) => unknown>;
type Moment = { [Name in keyof Hooks]-?: [Hook<Name>] extends [never] ? never : Name }[keyof Hooks];
type Answer<Name extends Moment> = Exclude<Awaited<ReturnType<Hook<Name>>>, void>;

/** The moments at which a guard or a cap that fails must hold the work up. */
const GATES: readonly Moment[] = [
  "beforeAttach",
  "beforeRequest",
  "authorize",
  "beforeTool",
  "shellPrefix",
  "redactor",
];

/** Calls the features in order, and keeps one's fault from the others and from OpenCode. */
export class Pipeline {
  #stages: Stage[] = [];

  constructor(private readonly onFault: (feature: Feature, moment: string, message: string) => void) {}

  get stages(): readonly Stage[] {
    return this.#stages;
  }

  set stages(stages: readonly Stage[]) {
    const place = (stage: Stage) => PHASES.indexOf(stage.feature.phase);
    this.#stages = stages.toSorted((a, b) => place(a) - place(b) || a.feature.name.localeCompare(b.feature.name));
  }

  has(moment: Moment): boolean {
    return this.#stages.some(({ hooks }) => hooks[moment]);
  }

  /** Whether a guard or a cap has anything to protect now. One that cannot say is taken to have. */
  isEnforcing(): boolean {
    return this.#stages.some(({ feature, hooks }) => {
      if (!feature.failsClosed) return false;
      try {
        return hooks.isEnforcing?.() ?? GATES.some((gate) => hooks[gate]);
      } catch {
        return true;
      }
    });
  }

  /** The first feature's offer of a service. */
  use<Api>({ name }: Service<Api>): Api | undefined {
    const provisions = this.#stages.flatMap(({ hooks }) => hooks.provides ?? []);
    return provisions.find(({ service }) => service === name)?.api as Api | undefined;
  }

  /** One feature's answer. A fault is reported, and is a stop if the feature fails closed at this moment. */
  async ask<Name extends Moment>(
    stage: Stage,
    moment: Name,
    ...input: Parameters<Hook<Name>>
  ): Promise<Answer<Name> | undefined> {
    try {
      return await invoke(stage.hooks, moment, input);
    } catch (error) {
      this.#fault(stage, moment, error);
      const spare = await stage.spare?.();
      return spare && this.ask({ feature: stage.feature, hooks: spare }, moment, ...input);
    }
  }

  /** Each feature's answer in turn. `input` is called anew for each, so it can reflect the answers so far. */
  async *answers<Name extends Moment>(moment: Name, input: () => Parameters<Hook<Name>>): AsyncGenerator<Answer<Name>> {
    for (const stage of this.#stages) {
      const answer = stage.hooks[moment] && (await this.ask(stage, moment, ...input()));
      if (answer !== undefined) yield answer as Answer<Name>;
    }
  }

  async first<Name extends Moment>(moment: Name, ...input: Parameters<Hook<Name>>): Promise<Answer<Name> | undefined> {
    for await (const answer of this.answers(moment, () => input)) return answer;
    return undefined;
  }

  async all<Name extends Moment>(moment: Name, ...input: Parameters<Hook<Name>>): Promise<Answer<Name>[]> {
    const answers: Answer<Name>[] = [];
    for await (const answer of this.answers(moment, () => input)) answers.push(answer);
    return answers;
  }

  /** For the hooks that are never async. */
  allNow<Name extends Moment>(moment: Name, ...input: Parameters<Hook<Name>>): Answer<Name>[] {
    return this.#stages.flatMap((stage) => {
      try {
        const answer = invoke(stage.hooks, moment, input);
        return answer === undefined ? [] : [answer];
      } catch (error) {
        this.#fault(stage, moment, error);
        return [];
      }
    });
  }

  #fault({ feature }: Stage, moment: Moment, error: unknown): void {
    this.onFault(feature, moment, messageOf(error));
    if (feature.failsClosed && GATES.includes(moment)) throw new TurnStopped(failedClosed(feature, error));
  }
}

export function failedClosed({ name, section }: Feature, error?: unknown): string {
  // Code is loaded on first use, and an update gives its files new names.
  if (/cannot find module|module not found|ENOENT reading/i.test(messageOf(error)))
    return "Gimbal was updated while OpenCode was running, so this was held back. Restart OpenCode.";
  return `Gimbal's ${name} failed, so this was held back. "gimbal why" has the cause. To go on without it, set ${section.key}.enabled to false in the global gimbal.jsonc.`;
}

function invoke<Name extends Moment>(hooks: Hooks, moment: Name, input: unknown[]): Answer<Name> | undefined {
  return (hooks[moment] as ((...input: unknown[]) => Answer<Name>) | undefined)?.call(hooks, ...input);
}
