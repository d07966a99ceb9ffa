import { LRUCache } from "lru-cache";
import { IdentityMemo } from "../memo.ts";
import { sizeOf } from "./size.ts";

/** One sort of result. Each has keys of its own. */
export interface ResultKind<T> {
  bytesOf(result: T): number;
  /** Called when the cache lets go of a result. */
  dispose?(result: T): void;
  /** It takes so long to find that the latest is kept even if it is too large for the budget. Not for one with `dispose`. */
  isIndispensable?: boolean;
}

/** A result is measured, unless it keeps memory where `sizeOf` cannot see it, or grows later. */
export const resultKind = <T>(kind?: ResultKind<T>): ResultKind<T> => kind ?? { bytesOf: sizeOf };

/** A result goes after so many builds without a use, which keeps memory flat. Until then an undo finds it. */
export const KEPT_BUILDS = 100;
/** Looking for such results takes a pass over all, so it is done once in so many builds. */
const SWEEP_BUILDS = 10;
/** The cache's own records of one result. */
const ENTRY_BYTES = 300;

/** Apart from its result, so that naming a source does not keep the source's result in memory. */
interface Use {
  build: number;
  /** The results that this one was made from. The next edit nearby will want them again. */
  sources: Use[];
}

interface Entry {
  kind: ResultKind<unknown>;
  result: unknown;
  use: Use;
}

/** Results of every kind by the key of their inputs, within one budget. The least lately used go first. */
export class ResultCache {
  private readonly entries: LRUCache<string, Entry>;
  private readonly kinds = new Map<object, { prefix: string; runs: number; memo: IdentityMemo<Entry> }>();
  private readonly pending = new Map<string, Promise<unknown>>();
  /** Beside the budget, and only while builds use it: each of them would have to hold it anyway. */
  private outsize?: Entry & { id: string };
  private builds = 0;
  /** What the computation under way has used so far. */
  private sources: Use[] | undefined;

  /** A result of more than half the budget would push out all that a build needs, so it is left out of it. */
  constructor(budgetBytes: number) {
    this.entries = new LRUCache({
      maxSize: budgetBytes,
      maxEntrySize: Math.ceil(budgetBytes / 2),
      sizeCalculation: ({ kind, result }, key) => ENTRY_BYTES + key.length + kind.bytesOf(result),
      dispose: ({ kind, result }) => kind.dispose?.(result),
    });
  }

  get bytes(): number {
    return this.entries.calculatedSize;
  }

  /** How often a kind has been computed rather than found. */
  runs(kind: ResultKind<unknown>): number {
    return this.recordOf(kind).runs;
  }

  find<T>(kind: ResultKind<T>, key: string): T | undefined {
    const entry = this.entryAt(this.recordOf(kind).prefix + key);
    return entry && (this.used(entry) as T);
  }

  get<T>(kind: ResultKind<T>, key: string, compute: () => T): T {
    const record = this.recordOf(kind);
    const id = record.prefix + key;
    let entry = this.entryAt(id);
    if (!entry) {
      entry = this.traced(kind, compute);
      record.runs++;
      if (!this.entries.set(id, entry).has(id)) {
        if (kind.isIndispensable) this.outsize = { ...entry, id };
        else kind.dispose?.(entry.result as T);
      }
    }
    return this.used(entry) as T;
  }

  /** For a result that was worked out elsewhere. */
  keep<T>(kind: ResultKind<T>, key: string, result: T): T {
    return this.get(kind, key, () => result);
  }

  /** Those who ask at once share one computation. */
  async getAsync<T>(kind: ResultKind<T>, key: string, compute: () => Promise<T>): Promise<T> {
    const id = this.recordOf(kind).prefix + key;
    const known = this.entryAt(id);
    if (known) return this.used(known) as T;
    const work = this.pending.get(id) ?? compute().finally(() => this.pending.delete(id));
    this.pending.set(id, work);
    return this.keep(kind, key, (await work) as T);
  }

  /** An identity memo for work that asks this cache: what that gave stays in use for as long as the result does. */
  memo<T>(kind: ResultKind<T>, owner: object, inputs: unknown[], compute: () => T): T {
    return this.used(this.recordOf(kind).memo.get(owner, inputs, () => this.traced(kind, compute))) as T;
  }

  startBuild(): void {
    if (++this.builds % SWEEP_BUILDS !== 0) return;
    if (this.outsize && this.builds - this.outsize.use.build > SWEEP_BUILDS) this.outsize = undefined;
    for (const [id, { use }] of [...this.entries]) if (this.builds - use.build > KEPT_BUILDS) this.entries.delete(id);
  }

  clear(): void {
    this.entries.clear();
    this.outsize = undefined;
  }

  private entryAt(id: string): Entry | undefined {
    return this.entries.get(id) ?? (this.outsize?.id === id ? this.outsize : undefined);
  }

  private recordOf(kind: object) {
    let record = this.kinds.get(kind);
    if (!record) {
      record = { prefix: `${this.kinds.size} `, runs: 0, memo: new IdentityMemo<Entry>() };
      this.kinds.set(kind, record);
    }
    return record;
  }

  /** Runs `compute`, and notes which results it uses. */
  private traced<T>(kind: ResultKind<T>, compute: () => T): Entry {
    const [outer, use] = [this.sources, { build: this.builds, sources: [] }];
    this.sources = use.sources;
    try {
      return { kind, result: compute(), use };
    } finally {
      this.sources = outer;
    }
  }

  private used({ result, use }: Entry): unknown {
    this.sources?.push(use);
    this.renew(use);
    return result;
  }

  /** Counts a result, and all that it was made from, as used by this build. */
  private renew(use: Use): void {
    if (use.build === this.builds) return;
    use.build = this.builds;
    for (const source of use.sources) this.renew(source);
  }
}

/** For what a thread works out with no engine: drawings, exact solids, and the designs that it is sent. */
export const threadCache = new ResultCache(128 * 2 ** 20);
