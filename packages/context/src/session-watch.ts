import {
  bestEffort,
  formatUsd,
  type Host,
  type LedgerRow,
  lastStepOf,
  promptTokens,
  type RequestBlock,
  ratesFor,
  type Session,
  type Step,
} from "@opencode-gimbal/core";
import { formatExact } from "@opencode-gimbal/files";
import { afterCompaction, afterStep, NOTHING_CARRIED, reasonToCompact, USUAL_RATES } from "./compaction";
import { type Measured, Measurer, prefixOf, sizeOf } from "./measure";
import { CAUSES, missOf } from "./misses";
import { addCost, addStep } from "./parts";
import { openRecords, type SessionRecord } from "./records";

const REASONS = {
  "old-context": "its old context has cost more than a summary does",
  "cold-cache": "its cache has gone cold, which makes a summary cheap",
  "long-context": "a longer prompt has a higher price",
};
/** What to call a request whose parts are not known. */
const UNREAD = { turn: "unfinished replies", title: "title", compaction: "summaries", aside: "side questions" };
/** A new process finds out from the ledger whether summaries read the cache. It looks no further back than this. */
const RECENT_STEPS = 5000;

/** Follows one session's requests. */
export class SessionWatch {
  record: SessionRecord;
  readonly #measurer: Measurer;
  #sent: { stepId: string; blocks: Measured[] } | undefined;
  #isSaved = true;

  constructor(
    private readonly host: Host,
    private readonly session: Session,
  ) {
    const empty = { parts: [], carrying: NOTHING_CARRIED, usedServers: [], caches: false, wasCompacted: false };
    this.record = bestEffort(() => openRecords(host.store).read(session.id)) ?? empty;
    this.#measurer = new Measurer({ directory: session.directory, mask: (name) => host.redact(name) });
  }

  async sending(step: Step, blocks: readonly RequestBlock[]): Promise<void> {
    this.#sent = { stepId: step.id, blocks: await this.#measurer.measure(blocks) };
    const { usedServers } = this.record;
    for (const { call } of blocks)
      for (const server of call?.servers ?? []) if (!usedServers.includes(server)) usedServers.push(server);
  }

  /** Decides on the request that `sending` has just seen. A compaction that is asked for counts, even if it fails. */
  wantsCompaction(step: Step): boolean {
    const { last, carrying } = this.record;
    const blocks = this.#sent?.blocks;
    if (!last || !blocks) return false;
    const size = sizeOf(blocks);
    const prompt = size < last.size ? (last.promptTokens * size) / last.size : last.promptTokens + size - last.size;
    const isSameCache = modelOf(step) === last.model;
    const idleMs = isSameCache ? this.#idleMs(Date.now()) : Number.POSITIVE_INFINITY;
    const { price } = this.#info(step);
    const request = { promptTokens: prompt, fixedTokens: this.#fixedTokens(), index: step.index, idleMs, price };
    // The ledger is asked only when its answer could matter.
    const reason =
      reasonToCompact(carrying, request, true) && reasonToCompact(carrying, request, this.#summaryHitsCache());
    if (!reason) return false;
    this.record.carrying = afterCompaction(carrying);
    const summary = `Compacted the conversation at about ${formatExact(Math.round(prompt / 1000))}k tokens: ${REASONS[reason]}.`;
    this.host.decide({ kind: "compaction", summary, turn: step.turn, facts: { reason }, notice: "info" });
    return true;
  }

  finished(row: LedgerRow, step: Step): void {
    const { record } = this;
    const blocks = this.#sent?.stepId === step.id ? this.#sent.blocks : undefined;
    this.#isSaved = false;
    if (row.purpose === "compaction" && row.complete)
      Object.assign(record, { wasCompacted: true, carrying: afterCompaction(record.carrying) });
    if (!blocks || !row.complete || promptTokens(row) === 0) {
      const name = UNREAD[row.purpose];
      if (row.costUsd) record.parts = addCost(record.parts, { kind: "earlier", name }, row.costUsd);
      return;
    }

    const { price, windowTokens, isPriced } = this.#info(step);
    const rates = ratesFor(row, price);
    const idleMs = this.#idleMs(row.atMs - row.durationMs, row.id);
    const sent = { model: modelOf(step), account: row.account, agent: row.agent, promptTokens: promptTokens(row) };
    record.caches ||= row.cacheRead + row.cacheWrite > 0;
    const now = record.last && { ...sent, prefix: prefixOf(blocks, record.last.prefix.length) };
    const miss = record.last && now && isPriced && missOf(record.last, now, { ...record, idleMs }, row, rates);
    if (miss) {
      const summary = `The cache missed ${formatExact(miss.tokens)} tokens after ${CAUSES[miss.cause]}, which cost ${formatUsd(miss.usd)}.`;
      this.host.decide({ kind: "cache-miss", summary, turn: step.turn, facts: { ...miss } });
      bestEffort(() => openRecords(this.host.store).noteMiss(row.atMs, miss));
    }
    record.parts = addStep(record.parts, blocks, row, rates);
    record.last = { ...sent, prefix: prefixOf(blocks), windowTokens, size: sizeOf(blocks) };
    record.carrying = afterStep(record.carrying, row, { fixedTokens: this.#fixedTokens(), idleMs, price });
    record.wasCompacted = false;
  }

  save(): void {
    if (this.#isSaved) return;
    bestEffort(() => {
      openRecords(this.host.store).save(this.session, this.host.project, this.record);
      this.#isSaved = true;
    });
  }

  #info({ model: { model } }: Step) {
    const info = this.host.models().find(({ id }) => id === model);
    return {
      price: info?.price ?? USUAL_RATES,
      isPriced: info?.price !== undefined,
      windowTokens: info?.contextTokens ?? 0,
    };
  }

  #idleMs(untilMs: number, exceptId?: string): number {
    return untilMs - (bestEffort(() => lastStepOf(this.host.store, this.session, { exceptId }))?.atMs ?? untilMs);
  }

  /** By their own size: sharing out the provider's count could put a gateway's hidden prompt on them many times over. */
  #fixedTokens(): number {
    return sizeOf(this.#sent?.blocks.filter(({ section }) => section !== "history") ?? []);
  }

  #summaryHitsCache(): boolean {
    const query = `SELECT cache_read > input + cache_write AS hit FROM ledger
                   WHERE rowid > (SELECT max(rowid) FROM ledger) - ? AND purpose = 'compaction' ORDER BY rowid DESC LIMIT 1`;
    return Boolean(bestEffort(() => this.host.store.get<{ hit: number }>(query, RECENT_STEPS))?.hit);
  }
}

function modelOf({ model: { model, variant = "default" } }: Step): string {
  return variant === "default" ? model : `${model} (${variant})`;
}
