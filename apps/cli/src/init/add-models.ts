import { join } from "node:path";
import { fieldsOf, isRecord, type ModelInfo, splitModelId, withPrice } from "@opencode-gimbal/core";
import { openCodeStateFolder } from "@opencode-gimbal/files";
import { findBaseline } from "@opencode-gimbal/router/tiers";
import { AGENT_MODELS, AUTO, candidates, defaultModelOf, fileFor } from "../opencode/config-files";
import { readJson } from "../packages";
import {
  alternativesFor,
  describeProposal,
  guessBaseline,
  modelIn,
  namedBackups,
  type Proposal,
  propose,
  proposeChains,
  providersOf,
  standInAt,
  TIERS,
  type Tier,
  tierSettings,
  whatAutoTrades,
} from "./proposal";
import { askOne, askSome, askYesOrNo } from "./questions";
import { offer, type Run, settingAt } from "./run";

const BASELINE = ["router", "baseline"];
const TIER_SETTINGS = ["router", "tiers"];
const CHAINS = ["fallback", "chains"];

/** The baseline, the tiers, Auto and the backups. Returns notes. */
export async function addModels(run: Run, models: readonly ModelInfo[]): Promise<string[]> {
  const baseline = presentModel(run, models) ?? guessBaseline(models);
  let backups = namedBackups(run.backups, models, baseline?.provider);
  if (!baseline) {
    if (run.auto) await selectAuto(run);
    return [
      'No connected provider has priced models, so no tiers or chains were proposed. Run "opencode auth login", then init again.',
    ];
  }
  if (run.wants("router") && settingAt(run, BASELINE) === undefined) dropEarlierProposal(run, baseline);

  const hasPreset = settingAt(run, ["router", "preset"]) !== undefined;
  let proposal = propose(baseline, models, settingAt(run, TIER_SETTINGS));
  if (!hasPreset) for (const line of describeProposal(proposal, models, backups)) run.say(line);
  if (run.wants("router")) {
    offer(run, BASELINE, baseline.id);
    if (!hasPreset && settingAt(run, TIER_SETTINGS) === undefined) {
      if (run.asks) proposal = await changeTiers(proposal, models);
      offer(run, TIER_SETTINGS, tierSettings(proposal));
    }
    const isOnAuto = defaultModelOf(run.context) === AUTO;
    if (!isOnAuto && !hasPreset) run.say(whatAutoTrades(proposal));
    if (run.auto || (run.asks && !isOnAuto && (await askYesOrNo("Make Auto the default model?"))))
      await selectAuto(run);
  }
  if (!run.wants("fallback")) return [];

  const others = providersOf(models).filter((provider) => provider !== baseline.provider);
  const lacksBackup = backups.length === 0 && !namesOtherProvider(settingAt(run, CHAINS), baseline);
  if (lacksBackup && run.asks && others.length > 0) {
    const question = `When ${baseline.provider} fails, which providers should go on? They are then sent the conversation.`;
    const labelOf = (provider: string) =>
      `${provider}, with ${withPrice(standInAt(provider, baseline, models) ?? baseline)}`;
    backups = await askSome(question, others, labelOf);
    if (backups.length > 0) for (const line of describeProposal(proposal, models, backups)) run.say(line);
  }
  addChains(run, proposal, models, backups);
  if (!lacksBackup || backups.length > 0) return [];
  const fix = others[0]
    ? `Run "gimbal init --backup ${others[0]}".`
    : "Connect a second provider, then run init again.";
  return [`An outage at ${baseline.provider} would stop all work. ${fix}`];
}

/** The model that the user runs today, or ran before an earlier init chose Auto. */
function presentModel(run: Run, models: readonly ModelInfo[]): ModelInfo | undefined {
  const { context, store } = run;
  const place = { store, checkout: context.checkout };
  const [medium] = [settingAt(run, [...TIER_SETTINGS, "medium"])].flat();
  const names = [
    settingAt(run, BASELINE),
    defaultModelOf(context),
    findBaseline({}, place),
    lastPicked(context.env),
    modelIn(medium),
  ];
  return names.map((name) => models.find(({ id }) => id === name)).find(Boolean);
}

/** With no default model, OpenCode starts on the one that was picked last. */
function lastPicked(env: NodeJS.ProcessEnv): string | undefined {
  const [recent] = [readJson(join(openCodeStateFolder(env), "model.json")).recent].flat();
  return isRecord(recent) ? `${recent.providerID}/${recent.modelID}` : undefined;
}

/** What an earlier init proposed without a baseline is proposed anew, unless the user has edited it or chosen a backup. */
function dropEarlierProposal(run: Run, baseline: ModelInfo): void {
  run.edits.takeBack(run.settingsFile, TIER_SETTINGS);
  if (run.wants("fallback") && !namesOtherProvider(settingAt(run, CHAINS), baseline))
    run.edits.takeBack(run.settingsFile, CHAINS);
}

async function changeTiers(proposal: Proposal, models: readonly ModelInfo[]): Promise<Proposal> {
  const labelOf = (tier?: Tier) => (tier ? `Change ${tier}, now ${withPrice(proposal.tiers[tier].info)}` : "Keep them");
  const tier = await askOne("Keep these tiers?", [undefined, ...TIERS], labelOf);
  if (!tier) return proposal;
  const info = await askOne(`Which model for ${tier}?`, alternativesFor(tier, proposal, models), withPrice);
  const tiers = { ...proposal.tiers, [tier]: { choice: { model: info.id }, info } };
  return changeTiers({ ...proposal, tiers }, models);
}

async function selectAuto({ context, edits, scope, asks, keepsPlan }: Run): Promise<void> {
  edits.set(fileFor("opencode", "model", scope, context), ["model"], AUTO);
  for (const file of candidates("opencode", scope, context)) {
    for (const path of AGENT_MODELS) {
      const own = edits.get(file, path);
      if (own === undefined || own === AUTO) continue;
      const isKept = path[1] === "plan" && (keepsPlan || (asks && (await askYesOrNo(`Keep Plan on ${own}?`))));
      if (!isKept) edits.set(file, path, AUTO);
    }
  }
}

/** Chains that init wrote are written anew. The user's own keep their order, and gain the backups at their end. */
function addChains(run: Run, proposal: Proposal, models: readonly ModelInfo[], backups: readonly string[]): void {
  const { edits, settingsFile } = run;
  const chains = proposeChains(proposal, models, backups);
  if (!run.wants("router")) delete chains[AUTO];
  if (backups.length > 0 && !namesOtherProvider(settingAt(run, CHAINS), proposal.baseline))
    edits.takeBack(settingsFile, CHAINS);
  const written = settingAt(run, CHAINS);
  if (!isRecord(written)) {
    if (Object.keys(chains).length > 0) offer(run, CHAINS, chains);
    return;
  }
  for (const [key, chain] of Object.entries(chains).reverse()) {
    const added = chain.filter((model) => backups.includes(splitModelId(model).provider));
    if (added.length === 0) continue;
    const covering = [key, `${proposal.baseline.provider}/*`, "*"].find((name) => Array.isArray(written[name]));
    const path = [...CHAINS, covering ?? key];
    edits.add(settingsFile, path, covering ? written[covering] : chain);
    for (const model of added) {
      const hasProvider = providersIn(edits.get(settingsFile, path)).includes(splitModelId(model).provider);
      if (!hasProvider) edits.addItem(settingsFile, path, model);
    }
  }
}

function namesOtherProvider(chains: unknown, { provider }: ModelInfo): boolean {
  return providersIn(Object.values(fieldsOf(chains)).flat()).some((other) => other !== provider);
}

function providersIn(chain: unknown): string[] {
  return [chain].flat().map((link) => splitModelId(modelIn(link)).provider);
}
