import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect } from "vitest";
import type { Caller } from "../support/api.ts";
import { until } from "../support/client.ts";
import type { Running } from "../support/process.ts";
import { open, through } from "./setting.ts";

export const SEED = Number(process.env.SEED ?? 1);

/**
 * Kills a server in mid-edit, again and again. Each author dies with it, so nothing is ever sent twice, and the next
 * must find every addition and deletion that was called saved.
 */
export async function killInMidEdit(server: Running, owner: Caller, project: string, kills: number) {
  const moments = fc.sample(fc.noBias(fc.integer({ min: 0, max: 250 })), { seed: SEED, numRuns: kills });
  const [present, absent] = [new Set<string>(), new Set<string>()];
  let cutShort = 0;
  const check = (notes) => {
    expect([...present].filter((key) => !notes.has(key))).toEqual([]);
    expect([...absent].filter((key) => notes.has(key))).toEqual([]);
  };

  for (const [round, moment] of moments.entries()) {
    const author = await open(through(server, owner), project);
    check(author.notes);
    const edits: { key: string; isDeletion: boolean }[] = [];
    const editing = setInterval(() => {
      if (!author.provider.wsconnected || author.socket.readyState !== 1) return;
      const isDeletion = edits.length % 5 === 4;
      const key = isDeletion ? edits[edits.length - 2].key : `${round} ${edits.length}`;
      // Ballast, so that the log is being folded at some of the moments.
      if (edits.length % 20 === 0) author.notes.set("ballast", new Uint8Array(150_000));
      if (isDeletion) author.notes.delete(key);
      else author.notes.set(key, true);
      edits.push({ key, isDeletion });
      author.mark();
    }, 2);
    await until(() => author.savedMarks.length > 0);
    await setTimeout(moment);
    await server.stop("SIGKILL");
    await until(() => author.closeCodes.length);
    clearInterval(editing);
    author.leave();

    const saved = Math.max(...author.savedMarks);
    if (saved < edits.length) cutShort++;
    for (const [index, { key, isDeletion }] of edits.entries()) {
      // A deletion that was not acknowledged may have been stored or not.
      if (isDeletion) present.delete(key);
      if (index < saved) (isDeletion ? absent : present).add(key);
    }
    await server.start();
  }

  const last = await open(through(server, owner), project);
  check(last.notes);
  expect(present.size).toBeGreaterThan(kills);
  expect(absent.size).toBeGreaterThan(kills);
  expect(cutShort).toBeGreaterThan(kills / 2);
  return last;
}
