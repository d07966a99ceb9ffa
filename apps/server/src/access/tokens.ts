import { createHmac, timingSafeEqual } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Pool } from "pg";
import { sha256 } from "../storage/ids.ts";
import type { Link } from "../storage/links.ts";
import { Throttle } from "./throttle.ts";

export const isSameSecret = (a: string, b: string): boolean =>
  timingSafeEqual(Buffer.from(sha256(a)), Buffer.from(sha256(b)));

/**
 * What a link's password is exchanged for, and what follows its token after a dot. It is made from the password's
 * salted hash and the token, so neither the database nor the link's address is enough to make it.
 */
export const proofFor = ({ passwordHash }: Link, token: string): string =>
  createHmac("sha256", passwordHash ?? "")
    .update(token)
    .digest("base64url");

/** Stops an address from guessing tokens, without shutting out its neighbours whose tokens are known to exist. */
export class TokenGuard {
  private readonly guesses: Throttle;
  private readonly known = new LRUCache<string, true>({ max: 10_000 });

  constructor(pool: Pool | undefined) {
    this.guesses = new Throttle("unknown links or keys", 30, 1, pool);
  }

  /** For a token that has just been made. */
  expect(token: string): void {
    this.known.set(sha256(token), true);
  }

  async find<T>(address: string, token: string, lookUp: () => Promise<T | undefined>): Promise<T | undefined> {
    if (this.known.get(sha256(token))) return lookUp();
    const found = await this.guesses.attempt(address, lookUp, Boolean);
    if (found) this.expect(token);
    return found;
  }
}
