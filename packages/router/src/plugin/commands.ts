import {
  type CommandDefinition,
  type CommandReply,
  formatPrice,
  type ModelInfo,
  type Session,
} from "@opencode-gimbal/core";
import { presetNames } from "../policy/tier-table";
import { PROFILES, tierOrProfile } from "../profiles";
import { MODES, TIERS } from "../tier";
import { describeChoice } from "./announce";
import type { Context } from "./context";

const TARGETS = [...TIERS, ...PROFILES.keys()].join(", ");

export function routerCommands(context: Context): CommandDefinition[] {
  const { settings, records } = context;
  const unlock: CommandDefinition["run"] = ({ session }) => {
    if (session) records.setLock(session.id, undefined);
    return { show: "Unlocked. On gimbal/auto, each message is routed by what it asks." };
  };
  const profileCommands = [...PROFILES].map(
    ([name, { tier }]): CommandDefinition => ({
      name,
      description: `Send one message with the ${name} profile, on the ${tier} tier`,
      run: ({ text }) => sendOnTier(`${name} ${text}`),
    }),
  );
  return [
    {
      name: "tiers",
      description: "Show the router's tiers and mode",
      run: ({ session }) => ({ show: overview(context, session) }),
    },
    {
      name: "tier",
      description: `Send one message on a tier or profile: ${TARGETS}`,
      run: ({ text }) => sendOnTier(text),
    },
    {
      name: "preset",
      description: "List the router's presets, or switch to one",
      run: ({ text }) => switchPreset(context, text.trim()),
    },
    {
      name: "mode",
      description: `Set the router's mode: ${MODES.join(", ")}`,
      run: ({ text }) => switchMode(context, text.trim()),
    },
    {
      name: "lock",
      description: "Keep this conversation on one tier",
      run: ({ text, session }) => lock(context, text.trim(), session),
    },
    { name: "unlock", description: "Route each message again", run: unlock },
    ...(settings.profileCommands ? profileCommands : []),
  ];
}

export function overview({ table, records }: Context, session?: Session): string {
  const { tiers, problems, baseline } = table();
  const route = session && records.route(session.id);
  const locked = session && records.lock(session.id);
  const preset = records.chosenPreset();
  return [
    ...TIERS.map(
      (tier) =>
        `${tier}: ${tiers[tier].map(({ choice, info }) => describeChoice(choice) + priceOf(info)).join(", then ") || "none"}`,
    ),
    baseline && `Baseline: ${baseline.info.id}${priceOf(baseline.info)}. Words alone do not go above ${baseline.tier}.`,
    ...new Set(Object.values(problems)),
    `Mode: ${records.mode()}.${preset ? ` Preset: ${preset}.` : ""}${locked ? ` Locked to ${locked}.` : ""}`,
    route && `Last routed to ${route.model}: ${route.reason}`,
  ]
    .filter(Boolean)
    .join("\n");
}

function priceOf({ price }: ModelInfo): string {
  return price ? ` at ${formatPrice(price.input)} in, ${formatPrice(price.output)} out` : "";
}

function sendOnTier(text: string): CommandReply {
  const [name = ""] = text.trim().split(/\s/, 1);
  const message = text.trim().slice(name.length).trim();
  const target = tierOrProfile(name);
  if (!target || !message) return { show: `Write /tier <name> <message>, where the name is one of: ${TARGETS}.` };
  return { send: `[tier:${target.tier}] ${[target.brief, message].filter(Boolean).join("\n\n")}` };
}

function switchPreset(context: Context, typed: string): CommandReply {
  const names = ["default", ...presetNames({ settings: context.settings, models: context.host.models() })];
  const name = names.find((name) => name === typed) ?? names.find((name) => name.toLowerCase() === typed.toLowerCase());
  if (!name) return { show: listChoices("preset", typed, context.records.chosenPreset() ?? "default", names) };
  context.records.choose("preset", name === "default" ? undefined : name);
  return { show: overview(context) };
}

function switchMode({ records }: Context, typed: string): CommandReply {
  const mode = MODES.find((name) => name === typed.toLowerCase());
  if (!mode) return { show: listChoices("mode", typed, records.mode(), MODES) };
  records.choose("mode", mode);
  return { show: `The router is in ${mode} mode.` };
}

function listChoices(command: string, typed: string, current: string, names: readonly string[]): string {
  const refusal = typed && `There is no ${command} "${typed.slice(0, 60)}". `;
  return `${refusal}The ${command} is ${current}. Write /${command} with one of: ${names.join(", ")}.`;
}

function lock({ records }: Context, typed: string, session: Session | undefined): CommandReply {
  if (!session)
    return {
      show: "There is no conversation to lock yet. To start on one tier, select its model, such as gimbal/heavy.",
    };
  const tier = typed ? tierOrProfile(typed)?.tier : records.route(session.id)?.servedTier;
  if (!tier) return { show: `Write /lock with one of: ${TARGETS}.` };
  records.setLock(session.id, tier);
  return { show: `On gimbal/auto, this conversation stays on the ${tier} tier until /unlock.` };
}
