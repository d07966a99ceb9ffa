import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { Steps } from "./exact-worker.ts";

/** Cavity and core side by side. Each thread holds a kernel of its own, of some hundreds of megabytes. */
const THREADS = Math.min(2, availableParallelism());
const IDLE_MS = 30_000;
/** For one step. A boolean of faces that graze each other may never end, and only ending its thread stops it. */
const LIMIT_MS = 150_000;

export class TooLong extends Error {}

let pool: Piscina | undefined;
let running = 0;
const waiting: (() => void)[] = [];

/** Runs the kernel's steps on other threads. Throws TooLong once one has had its time, which starts when it does. */
export const onThreads =
  (limitMs = LIMIT_MS) =>
  async <Name extends keyof Steps>(
    name: Name,
    ...inputs: Parameters<Steps[Name]>
  ): Promise<Awaited<ReturnType<Steps[Name]>>> => {
    if (running++ >= THREADS) await new Promise<void>((start) => waiting.push(start));
    const filename = new URL("../../../../../dist/exact-worker.js", import.meta.url).href;
    const signal = AbortSignal.timeout(limitMs);
    try {
      pool ??= new Piscina({ filename, minThreads: 0, maxThreads: THREADS, idleTimeout: IDLE_MS, execArgv: [] });
      return await pool.run({ name, inputs }, { signal });
    } catch (error) {
      throw signal.aborted ? new TooLong(`a step of making it exact took over ${limitMs / 1000} s`) : error;
    } finally {
      running--;
      waiting.shift()?.();
    }
  };

export const inThread = onThreads();
