import { type Feature, type Hooks, messageOf } from "@opencode-gimbal/core";

/** The order of every moment, whatever the order of the user's plugin list. Other features come after these. */
const ORDER = ["guard-env", "budget-sidebar", "depth-tracker", "router", "multi-auth", "fallback", "workflow"];

export interface Stage {
  feature: Feature;
  hooks: Hooks;
}

type Hook<Name extends keyof Hooks> = Extract<Hooks[Name], (...input: never[]) => unknown>;
type Moment = { [Name in keyof Hooks]-?: [Hook<Name>] extends [never] ? never : Name }[keyof Hooks];
type Answer<Name extends Moment> = Exclude<Awaited<ReturnType<Hook<Name>>>, void>;

/** The moments at which a guard or a cap that fails must hold the work up. */
const GATES: ReadonlySet<Moment> = new Set(["beforeAttach", "beforeRequest", "authorize", "beforeTool", "redactor"]);

/** Ends the turn. Its message is for the person. */
export class TurnStopped extends Error {}

/** Calls the features in order, and keeps one's fault from the others and from OpenCode. */
export class Pipeline {
  #stages: Stage[] = [];

  constructor(private readonly onFault: (feature: Feature, moment: string, message: string) => void) {}

  get stages(): readonly Stage[] {
    return this.#stages;
  }

  set stages(stages: readonly Stage[]) {
    const place = ({ feature }: Stage) => (ORDER.includes(feature.name) ? ORDER.indexOf(feature.name) : ORDER.length);
    this.#stages = stages.toSorted((a, b) => place(a) - place(b) || a.feature.name.localeCompare(b.feature.name));
  }

  has(moment: Moment): boolean {
    return this.#stages.some(({ hooks }) => hooks[moment]);
  }

  /** Each feature's answer in turn. `input` is called anew for each, so it can reflect the answers so far. */
  async *answers<Name extends Moment>(moment: Name, input: () => Parameters<Hook<Name>>): AsyncGenerator<Answer<Name>> {
    for (const stage of this.#stages) {
      if (!stage.hooks[moment]) continue;
      let answer: unknown;
      try {
        answer = await invoke(stage, moment, input());
      } catch (error) {
        this.#fault(stage, moment, error);
      }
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
        const answer = stage.hooks[moment] && invoke(stage, moment, input);
        return answer === undefined ? [] : [answer as Answer<Name>];
      } catch (error) {
        this.#fault(stage, moment, error);
        return [];
      }
    });
  }

  #fault({ feature }: Stage, moment: Moment, error: unknown): void {
    this.onFault(feature, moment, messageOf(error));
    if (feature.failsClosed && GATES.has(moment)) throw new TurnStopped(failedClosed(feature));
  }
}

export function failedClosed({ name, section }: Feature): string {
  return `Gimbal's ${name} failed, so this was held back. "gimbal why" has the cause. To go on without it, set ${section.key}.enabled to false in the global gimbal.jsonc.`;
}

function invoke({ hooks }: Stage, moment: Moment, input: unknown[]): unknown {
  return (hooks[moment] as (...input: unknown[]) => unknown)(...input);
}
