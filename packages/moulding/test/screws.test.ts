import { loadKernel, placeMesh } from "@toolroom/geometry";
import { cross, distance, norm, placePoint, scale } from "@toolroom/model";
import { beforeAll, expect, test } from "vitest";
import { random } from "../../cam/test/parts.ts";
import { findScrews, placeWithScrews } from "../src/screws/find-screws.ts";
import { turnedOut } from "../src/screws/mouth.ts";
import { cup, turn } from "./analysis/solids.ts";
import { cap, made, rod, rounded, vee } from "./screws.ts";

beforeAll(loadKernel);

const SEEDS = Array.from({ length: Number(process.env.SCREW_SEEDS ?? 6) }, (_, i) => i + 1);

test.each(SEEDS)("a thread or a gear in any position is found as it was made (seed %i)", (seed) => {
  const next = random(7919 * seed);
  const between = (low, high) => low + (high - low) * next();
  const [isInside, isGear] = [seed % 2 === 0, seed % 4 === 3];
  const minor = between(6, 40);
  const starts = isGear ? Math.round(between(8, 24)) : Math.ceil(between(0, 1.7) ** 2);
  const pitch = minor * between(0.08, 0.16);
  const lead = (next() < 0.5 ? -1 : 1) * (isGear ? minor * between(5, 12) : starts * pitch);
  const [depth, length] = isGear ? [(1.5 * minor) / starts, minor / 2] : [pitch / 2, pitch * between(2.5, 5)];
  const taper = !isGear && next() < 0.4 ? 1 / 32 : 0;
  const frame = turn([between(-1, 1), between(-1, 1), 0.3], between(0, 360), [between(-50, 50), 20, between(-9, 9)]);
  const mesh = made((kernel) => {
    const form = next() < 0.5 ? vee : rounded;
    const thread = rod(kernel, { minor, depth, lead, starts, length, taper, form, sides: isGear ? 8 * starts : 36 });
    const block = kernel.Manifold.cube([3 * minor, 2 * minor, length + 2]).translate([-minor, -minor, 0]);
    return isInside ? block.subtract(thread) : block.translate([0, 0, -length - 2]).add(thread);
  });

  const found = findScrews(placeMesh(mesh, frame));
  expect(found).toMatchObject([{ isInside, starts }]);
  const [screw] = found;
  expect(screw.lead / lead).toBeCloseTo(1, isGear ? 1.5 : 2);
  expect(norm(cross(screw.axis, frame.z))).toBeLessThan(0.005);
  expect(
    norm(
      cross(
        frame.z,
        screw.centre.map((c, k) => c - frame.origin[k]),
      ),
    ),
  ).toBeLessThan(0.03);
  expect(distance(screw.centre, placePoint(frame, [0, 0, length / 2]))).toBeLessThan(0.1 * length);
  expect(screw.length / length).toBeCloseTo(1, 0.7);
  expect(Math.abs(screw.taper)).toBeCloseTo(taper, 2);
  expect(screw.major / (minor + 2 * depth + 2 * taper * length)).toBeCloseTo(1, 1.3);
});

test("rings, straight teeth and plain walls are no screws", () => {
  const barbed = made(({ Manifold }) =>
    Manifold.union([0, 2, 4, 6].map((z) => Manifold.cylinder(2, 6, 5, 48).translate([0, 0, z]))),
  );
  const spur = made((kernel) => rod(kernel, { minor: 20, depth: 2, lead: 1e5, starts: 12, length: 8 }));
  expect([barbed, spur, cup(2, 1)].flatMap(findScrews)).toEqual([]);
});

test("a cap's core leaves by its mouth, into the moving half or sideways", () => {
  const pulls = [
    [0, 0, 1],
    [0, 0, -1],
    [1, 0, 0],
    [0.6, 0, 0.8],
  ];
  const mesh = cap();
  expect(pulls.map((pull) => turnedOut(mesh, pull).map(({ axis }) => Math.round(axis[2])))).toEqual([
    [-1],
    [],
    [-1],
    [],
  ]);
});

test("a thread that is carried along as its product is placed is the one that a search finds there", () => {
  const [mesh, { origin, x, y, z }] = [cap(), turn([1, 2, 0.5], 70, [5, -8, 3])];
  const shrunk = (factors) => ({ origin, x: scale(x, factors[0]), y: scale(y, factors[1]), z: scale(z, factors[2]) });
  for (const frame of [shrunk([1.02, 1.02, 1.02]), shrunk([1.01, 1.01, 1.03])]) {
    const [[carried], [found]] = [placeWithScrews, placeMesh].map((place) => findScrews(place(mesh, frame)));
    expect([carried.lead, carried.major]).toEqual([expect.closeTo(found.lead, 2), expect.closeTo(found.major, 1)]);
    expect(norm(cross(carried.axis, found.axis))).toBeLessThan(0.002);
    expect(distance(carried.centre, found.centre)).toBeLessThan(0.1);
  }
});
