import { loadKernel, meshVolume, toMesh, withKernel } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { weldCost } from "../src/gating/trial.ts";
import { bestSet, coarseSkins, gateScores, quickFill, surveyOf, tryGates } from "../src/index.ts";
import { probing } from "../src/mesh/surface.ts";

await loadKernel();

const ABS = {
  viscosity: { n: 0.247, tau: 99_700, D1: 1.93e13, D2: 373.15, A1: 31.4, A2: 51.6 },
  ...{ conductivity: 0.19, heat: 2.34, density: 0.93, noFlow: 132, melt: [218, 260] },
};
const UP = [0, 0, 1];

/** Blocks of a size, each with its corner at an X and a Y. */
const blocks = (...all) =>
  withKernel(({ Manifold }) =>
    toMesh(Manifold.union(all.map(([size, x, y]) => Manifold.cube(size).translate(x, y, 0)))),
  );

const shot = (product, gates) => ({
  ...{ product, gates, plastic: ABS, pull: UP, melt: 239, mould: 60 },
  ...{ flow: meshVolume(product), most: () => 500 },
});

const strip = blocks([[160, 20, 2], 0, 0]);

test("the map orders places as fills from each of them do, on an L of two walls", () => {
  const product = blocks([[100, 24, 2.2], 0, 0], [[24, 60, 1.8], 0, 24]);
  const skins = coarseSkins(product);
  const scores = gateScores(skins);
  const places = [
    ...[6, 25, 45, 70, 95].map((x) => [x, 12, 0]),
    ...[30, 45, 62, 80].map((y) => [12, y, 0]),
    [22, 22, 0],
  ];
  const mapped = places.map((at) => probing(skins, at)((node) => scores[node]));
  const pressures = places.map((at) => quickFill(shot(product, [at])).report.peak.pressure);
  const ranks = (values) => values.map((value) => values.filter((other) => other < value).length);
  const [byMap, byFill] = [ranks(mapped.map((score) => -score)), ranks(pressures)];
  const spearman = 1 - (6 * byMap.reduce((sum, rank, i) => sum + (rank - byFill[i]) ** 2, 0)) / (10 * 99);
  expect(spearman).toBeGreaterThan(0.8);
  expect(pressures[byMap.indexOf(0)] / Math.min(...pressures)).toBeLessThan(1.15);
  expect(Math.max(...scores)).toBeCloseTo(100, 3);
});

test("a flow ratio is the length over the open wall, in any direction and round a corner", () => {
  const survey = surveyOf(coarseSkins(blocks([[100, 60, 2], 0, 0], [[20, 60, 2], 0, 60])));
  const ratio = (from, to) => survey.ratioTo(survey.siteAt(to), [survey.siteAt(from)]);
  const open = 2 / 1.15;
  for (const [to, mm] of [
    [[95, 5, 2], 90],
    [[90, 50, 0], Math.hypot(85, 45)],
  ])
    expect(Math.abs(ratio([5, 5, 2], to) / (mm / open) - 1)).toBeLessThan(0.06);
  const round = Math.hypot(75, 30) + Math.hypot(10, 55);
  expect(Math.abs(ratio([95, 30, 2], [10, 115, 2]) / (round / open) - 1)).toBeLessThan(0.06);
});

test.each([1, 2, 4])("%i gates divide a strip evenly", (count) => {
  const survey = surveyOf(coarseSkins(strip));
  const offers = Array.from({ length: 79 }, (_, i) => 2 * i + 2).map((x) => ({
    ...{ x, penalty: 1 },
    site: survey.siteAt([x, 10, 2]),
  }));
  const set = bestSet(survey, offers, count, (offer, others) => !others.includes(offer)).sort((a, b) => a.x - b.x);
  for (const [i, { x }] of set.entries()) expect(Math.abs(x - (160 * (i + 0.5)) / count)).toBeLessThanOrEqual(6);
  for (const share of survey.sharesOf(set.map(({ site }) => site))) expect(share * count).toBeCloseTo(1, 0.5);
});

test("the larger leaf of a hinge is the place for the gate, though the smaller is as near the middle", () => {
  const product = blocks([[40, 30, 2], 0, 0], [[30, 3, 0.4], 5, 30], [[40, 36, 1.1], 0, 33]);
  const skins = coarseSkins(product);
  const scores = gateScores(skins);
  const bestWhere = (isIn) => Math.max(...scores.filter((_, node) => isIn(skins.points[node][1])));
  expect([bestWhere((y) => y < 30.1), bestWhere((y) => y > 34) < 75]).toEqual([expect.closeTo(100, 3), true]);
  const [box, lid] = [25, 38].map((y) => tryGates(shot(product, [[20, y, 0]])));
  // A rival takes the gate if it costs a tenth less.
  expect(lid.cost / box.cost).toBeGreaterThan(1 / 0.9);
});

test("a weld line costs most across a weak section, and least where no face of its wall shows", () => {
  const product = withKernel(({ Manifold }) =>
    toMesh(
      Manifold.union([
        Manifold.cube([60, 40, 2]),
        Manifold.cube([20, 3, 2]).translate(60, 10, 0),
        Manifold.cube([50, 2, 20]).translate(5, 20, -20),
      ]),
    ),
  );
  const costOf = (from, to) => weldCost(coarseSkins(product), [[from, to]], UP);
  const [hidden, shown, weak] = [
    costOf([30, 20, -10], [30, 20, -13]),
    costOf([30, 5, 0], [30, 8, 0]),
    costOf([70, 10, 2], [70, 13, 2]),
  ];
  expect([hidden > 0, shown > 2 * hidden, weak > 2 * shown]).toEqual([true, true, true]);
});

test("a trial from the end of a strip is dearer than from its middle, and short where the press is too weak", () => {
  const [middle, end] = [80, 2].map((x) => tryGates(shot(strip, [[x, 10, 2]])));
  expect([middle.isSound, end.cost > 1.3 * middle.cost]).toEqual([true, true]);
  expect(end.arrivalAt([80, 10, 2])).toBeCloseTo(0.5, 1);
  const weak = tryGates({ ...shot(strip, [[2, 10, 2]]), most: () => 5 });
  expect([weak.isSound, weak.filled < 0.9, weak.cost > middle.cost]).toEqual([false, true, true]);
});
