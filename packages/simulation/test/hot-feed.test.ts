import { expect, test } from "vitest";
import { Feed } from "../src/fill/feed.ts";
import { Melt } from "../src/melt.ts";

const melt = new Melt({
  viscosity: { n: 0.25, tau: 1e5, D1: 2e13, D2: 373, A1: 31, A2: 52 },
  ...{ conductivity: 0.19, heat: 2.3, density: 0.93, noFlow: 130, melt: [220, 260] },
});
const stretch = (isHot) => ({ length: 20, area: 9 * Math.PI, diameter: 6, plan: 0, feeds: 1, isHot });
const feedOf = (volume, mould, ...kinds) =>
  new Feed({ stretches: kinds.map(stretch), volume }, melt, { melt: 240, mould });

test("only the cold part of a feed takes time to fill", () => {
  const volume = 20 * 9 * Math.PI;
  expect(feedOf(0, 40, true, true).prime(() => 1000)).toBe(0);
  expect(feedOf(volume, 40, true, true, false).prime(() => 1000)).toBeCloseTo(volume / 1000);
});

test("a slow flow keeps its heat in a hot channel, and freezes in a cold one", () => {
  const [hot, cold, even] = [feedOf(0, 40, true), feedOf(1, 40, false), feedOf(1, undefined, false)];
  for (const feed of [hot, cold, even]) {
    feed.prime(() => 5);
    for (let step = 0; step < 30; step++) feed.advance(5, 2);
  }
  expect(hot.outlet).toBeCloseTo(240, 0);
  expect(hot.loss(5) / even.loss(5)).toBeCloseTo(1, 2);
  expect(cold.loss(5) / even.loss(5)).toBeGreaterThan(10);
});
