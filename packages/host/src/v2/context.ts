import type { Plugin } from "@opencode/plugin";
import { type ModelChoice, splitModelId } from "@opencode-gimbal/core";

export type Context = Plugin.Context;

export interface ModelRef {
  providerID: string;
  id: string;
  variant?: string;
}

export function toRef({ model, variant }: ModelChoice): ModelRef {
  const { provider, name } = splitModelId(model);
  return { providerID: provider, id: name, ...(variant && { variant }) };
}

export function toChoice({ providerID, id, variant }: ModelRef): ModelChoice {
  return { model: `${providerID}/${id}`, ...(variant && variant !== "default" && { variant }) };
}

/** Registrations with OpenCode, kept so that a copy can hand over to a newer one. */
export class Registrations {
  readonly #all: Promise<{ dispose(): Promise<void> }>[] = [];

  add<Registration extends { dispose(): Promise<void> }>(registering: Promise<Registration>): Promise<Registration> {
    this.#all.push(registering);
    return registering;
  }

  async ready(): Promise<void> {
    await Promise.all(this.#all);
  }

  async dispose(): Promise<void> {
    await Promise.allSettled(this.#all.splice(0).map(async (registering) => (await registering).dispose()));
  }
}
