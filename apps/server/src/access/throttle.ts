import type { Pool } from "pg";
import { RateLimiterMemory, RateLimiterPostgres, RateLimiterRes } from "rate-limiter-flexible";
import { sha256 } from "../storage/ids.ts";
import { Refusal } from "./refusal.ts";

/** Lets each key fail so many times in a period. With a `pool`, on all servers together. */
export class Throttle {
  private readonly limiter: RateLimiterMemory | RateLimiterPostgres;

  constructor(
    private readonly what: string,
    times: number,
    minutes: number,
    pool: Pool | undefined,
  ) {
    const options = { points: times, duration: minutes * 60, keyPrefix: `${times} ${what}` };
    const table = { storeType: "pool", tableName: "rate_limits", tableCreated: true, clearExpiredByTimeout: true };
    this.limiter = pool
      ? new RateLimiterPostgres({ ...options, ...table, storeClient: pool })
      : new RateLimiterMemory(options);
  }

  /** Counts an attempt as it starts, so that attempts at once all count, and takes it back if `passed`. */
  async attempt<T>(key: string, work: () => Promise<T>, passed: (result: T) => boolean): Promise<T> {
    await this.count(key);
    const result = await work();
    if (passed(result)) await this.limiter.reward(sha256(key));
    return result;
  }

  async count(key: string): Promise<void> {
    await this.limiter.consume(sha256(key)).catch((refused: unknown) => {
      if (!(refused instanceof RateLimiterRes)) throw refused;
      const retryAfter = Math.ceil(refused.msBeforeNext / 1000);
      const message = `Too many ${this.what}. Try again in ${Math.ceil(retryAfter / 60)} min.`;
      throw new Refusal(429, message, { retryAfter });
    });
  }
}
