import { loadKernel, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { MILL_SIZES } from "@toolroom/model";
import { expect, test } from "vitest";
import { burntOf } from "../src/electrodes/clearance.ts";
import { readGcode } from "./controls.ts";
import { along, gapToColumns, least, most, simulate } from "./oracles.ts";
import { columnsMesh, finishing, operation } from "./parts.ts";
import { gcodeOf, posted } from "./run.ts";

await loadKernel();

const [GAP, DEPTH, HALF] = [0.1, 4, 0.9];
const TURN = 0.3;
// Two slots that cross leave four corners of steel, which meet inside corners of the copper that no ball can cut sharp.
const block = columnsMesh([{ x: 0, y: 0, width: 14, length: 14, top: 0 }]);
const crossed = withKernel((kernel) =>
  toMesh(
    [TURN, TURN + Math.PI / 2].reduce(
      (steel, angle) => {
        const slot = columnsMesh([{ x: 0, y: 0, width: 8, length: 2 * HALF, top: 1, angle }]);
        return steel.subtract(toSolid(kernel, slot).translate(0, 0, 20 - DEPTH));
      },
      toSolid(kernel, block),
    ),
  ),
);
const spark = operation("spark", { rest: 0.5, gap: GAP, shrink: 0, diameter: 2 });
const burn = (changes) => posted(crossed, [finishing({ stepover: 3 }), spark], changes).program;
const program = burn();

test("an electrode keeps the spark gap from the steel's sharp corners", () => {
  const [electrode] = program.electrodes;
  expect(program.electrodes).toMatchObject([{ verdict: { passed: true }, findings: [] }]);
  const [x, y, z] = electrode.at;
  const cuts = readGcode(gcodeOf(electrode)).filter(({ rapid }) => !rapid);
  const tips = cuts.flatMap((cut) => along(cut, 0.1).map((tip) => ({ tip, tool: electrode.tools[cut.tool - 1] })));
  for (const quarter of [0, 1, 2, 3])
    for (const out of [0, 0.07, 0.4, 1.3]) {
      const [cos, sin] = [Math.cos(TURN + (quarter * Math.PI) / 2), Math.sin(TURN + (quarter * Math.PI) / 2)];
      // A point on a slot's rim, as the turned electrode sees it. It has to lie inside some cutter by the gap.
      const rim = { x: x - ((HALF + out) * cos - HALF * sin), y: (HALF + out) * sin + HALF * cos - y, top: z };
      const point = [{ ...rim, width: 0, length: 0 }];
      expect(least(tips.map(({ tool, tip }) => gapToColumns(tool, tip, point)))).toBeLessThan(0.03 - GAP);
    }
});

test.each([0, 0.4, 1.1])("a fin of copper is found however thin it is, with passes at %d radians", (angle) => {
  const turned = ([x, y, z]) => [
    x * Math.cos(angle) - y * Math.sin(angle),
    x * Math.sin(angle) + y * Math.cos(angle),
    z,
  ];
  const steel = [
    [-9, -9, 0],
    [9, -9, 0],
    [9, 9, 0],
    [-9, 9, 0],
  ].map(turned);
  // A ball of radius R that is sunk by the gap comes 0.02 under the steel over 2·√((R − 0.02)² − (R − gap)²).
  const width = 2 * Math.sqrt(2.98 ** 2 - (3 - GAP) ** 2);
  const passes = (apart) =>
    Array.from(
      { length: 24 },
      (_, i) => (i - 11.5) * 0.8 * width + (Math.sign(i - 11.5) * (apart - 0.8 * width)) / 2,
    ).map((y) => ({
      cutter: { radius: 3, corner: 3 },
      from: turned([-10, y + 1.234, -GAP]),
      to: turned([10, y + 1.234, -GAP]),
    }));
  expect(burntOf([steel], passes(width - 0.04), 0.02)).toEqual([]);
  const found = burntOf([steel], passes(width + 0.001), 0.02).map(
    ({
      box: {
        lowest: [x, y],
      },
    }) => y * Math.cos(angle) - x * Math.sin(angle),
  );
  expect([least(found), most(found)]).toEqual([expect.closeTo(1.234, 1), expect.closeTo(1.234, 1)]);
});

test("what it is said to take is what its copper reaches, and the rest is said to stay", () => {
  const [electrode] = program.electrodes;
  const pitch = 0.2;
  const { heightAt } = simulate(readGcode(gcodeOf(electrode)), electrode.tools, electrode.stock, pitch);
  const places = Array.from({ length: 50 }, (_, i) => (i - 24.5) * pitch);
  const sunk = places.flatMap((u) => places.map((v) => Math.max(0, heightAt(u, v) + GAP - electrode.at[2])));
  const reached = sunk.reduce((sum, depth) => sum + depth * pitch ** 2, 0);
  expect(most(sunk)).toBeCloseTo(DEPTH, 1);

  const [before, taken, after] = [...program.findings.at(-1).message.matchAll(/about ([\d.]+) mm³/g)].map(
    ([, n]) => +n,
  );
  expect(taken / reached).toBeGreaterThan(0.85);
  expect(taken / reached).toBeLessThan(1.15);
  expect([after > 1, Math.abs(before - taken - after) < 1.5]).toEqual([true, true]);
});

test("one that no ball can relieve has an error and no moves, and is said to take nothing", () => {
  const cutters = MILL_SIZES.map((diameter) => ({ kind: "ball", diameter, reach: diameter === 6 ? 3 : 2, holder: 20 }));
  const { electrodes, findings } = burn({ cutters });
  expect(electrodes).toMatchObject([
    { verdict: { passed: false }, volume: 0, findings: [{ severity: "error", code: "electrode-proud" }] },
  ]);
  expect(readGcode(gcodeOf(electrodes[0])).filter(({ rapid }) => !rapid)).toEqual([]);
  expect(findings.at(-1).message).not.toMatch(/electrodes? take/);
});
