import { loadKernel, placeMesh, toMesh, withKernel } from "@toolroom/geometry";
import {
  frameOf,
  IDENTITY,
  invert,
  localPoint,
  placeDirection,
  pointAt,
  solveLinear,
  triangleCentre,
} from "@toolroom/model";
import { expect, test } from "vitest";
import { skinsOf } from "../src/mesh/skins.ts";
import { deform } from "../src/warp/elastic.ts";
import { warp } from "../src/warp/warp.ts";

await loadKernel();

const TURNED = frameOf([7, -3, 11], [23, 41, 67]);
const POISSON = 0.38;

const expectWithin = (share, got, wanted) =>
  expect(Math.abs(got / wanted - 1), `${got} for ${wanted}`).toBeLessThan(share);

/** A solid that is turned off every axis, with its nodes and their moves as they would be if it were not. */
function turned(make, triangles = 2000, frame = TURNED) {
  const product = withKernel(({ Manifold }) => toMesh(make(Manifold)));
  const skins = skinsOf(placeMesh(product, frame), [], triangles);
  const points = skins.points.map((at) => localPoint(frame, at));
  const own = (moves) => points.map((_, node) => placeDirection(invert(frame), pointAt(moves, node)));
  const centres = skins.facets.map((_, t) => localPoint(frame, triangleCentre(skins.mesh, t)));
  const under = (strainAt, cells) => {
    const strainsAt = (at) => [{ even: strainAt(localPoint(frame, at)) }];
    return own(deform({ mesh: skins.mesh, poisson: POISSON, cells, strainsAt })[0]);
  };
  return { skins, points, centres, own, under };
}

/** The factors of the terms that fit the values best, over the points that `where` keeps. */
function fitted(points, values, termsOf, where = () => true) {
  const rows = points.flatMap((at, i) => (where(at) ? [[...termsOf(at), values[i]]] : []));
  const columns = [...rows[0].keys()];
  return solveLinear(
    columns.slice(0, -1).map((i) => columns.map((j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0))),
  );
}

/** Along X, of the moves along Z, between two places. */
const curvature = (points, moves, from, to) =>
  fitted(
    points,
    moves.map(([, , z]) => z),
    ([x, y, z]) => [(x * x) / 2, x, y, y * y, z, 1],
    ([x]) => x > from && x < to,
  )[0];

test("a plate whose faces differ by 10 K bows towards the hotter", () => {
  const { skins, points, centres, own } = turned((solids) => solids.cube([200, 100, 2], true));
  const steel = Float64Array.from(centres, ([, , z]) => 60 + 5 * z);
  const { moves, report } = warp(skins, { cooling: { steel, expansion: 8.82e-5 } }, POISSON, 200);
  const heights = own(moves).map(([, , z]) => z);
  const [along, across] = fitted(points, heights, ([x, y]) => [(x / 100) ** 2, (y / 50) ** 2, x, y, 1]);
  expectWithin(0.02, along, 2.205);
  expectWithin(0.02, along + across, 2.756);
  // The mean plane of a paraboloid is a third of the way up.
  expectWithin(0.02, report.warp, (2 / 3) * 2.756);
  expect(report.warpBy).toEqual({ cooling: report.warp });
});

const ribbedBox = (solids) =>
  solids
    .cube([60, 40, 30])
    .subtract(solids.cube([57, 37, 30]).translate([1.5, 1.5, 1.5]))
    .add(solids.cube([1, 39, 12]).rotate([0, 0, 10]).translate([25, 0.5, 1]))
    .add(solids.cylinder(20, 4, 3, 16).translate([45, 20, 1]));

test("even shrinkage and even steel warp nothing", () => {
  const { skins } = turned(ribbedBox);
  const shrinkage = new Float64Array(skins.points.length).fill(0.06);
  const cooling = { steel: new Float64Array(skins.facets.length).fill(60), expansion: 1e-4 };
  expect(warp(skins, { shrinkage, cooling }, POISSON, 150).report.warp).toBeLessThan(1e-4);
});

test("two layers curl as Timoshenko's bimetal does", () => {
  const { points, under } = turned((solids) => solids.cube([120, 10, 3]), 1000);
  const moves = under(([, , z]) => (z > 2 ? -0.01 : 0), 60);
  const ratio = 1 / 2;
  expectWithin(0.03, curvature(points, moves, 15, 105), (6 * 0.01 * ratio) / (3 * (1 + ratio) ** 2));
});

test.each([
  ["along", 0],
  ["askew to", 30],
])("a tall rib that shrinks less bends its plate as a beam, %s the cells", (_, degrees) => {
  // A broad paddle at one end sets the cells' axes.
  const paddle = (solids) => solids.cube([50, 100, 2], true).rotate([degrees, degrees, 0]).translate([180, 0, 1]);
  const { points, under } = turned((solids) =>
    solids
      .cube([180, 16, 2])
      .translate([0, -8, 0])
      .add(solids.cube([160, 1, 12]).translate([0, -0.5, 2]))
      .add(paddle(solids)),
  );
  const moves = under(([x, , z]) => (z > 2 && x < 155 ? 0.004 : 0), 300);
  const middle = (32 * 1 + 12 * 8) / 44;
  const inertia = (16 * 2 ** 3) / 12 + 32 * (middle - 1) ** 2 + 12 ** 3 / 12 + 12 * (8 - middle) ** 2;
  expectWithin(0.04, curvature(points, moves, 25, 130), (-0.004 * 12 * (8 - middle)) / inertia);
});

test("a thin split ring opens without locking, and its slit is not bridged", () => {
  const [radius, wall, width] = [40, 0.8, 4];
  const { points, under } = turned((solids) =>
    solids
      .cylinder(width, radius + wall / 2, undefined, 180)
      .subtract(solids.cylinder(width, radius - wall / 2, undefined, 180))
      .subtract(solids.cube([50, 0.6, width]).translate([0, -0.3, 0])),
  );
  // Cells of over eight walls.
  const moves = under(([x, y]) => 1e-4 * (radius - Math.hypot(x, y)), 40);
  const lip = (side) => points.findIndex(([x, y]) => x > 0 && Math.abs(y - side * 0.3) < 1e-3);
  expectWithin(0.05, moves[lip(1)][1] - moves[lip(-1)][1], 1e-4 * 2 * Math.PI * radius ** 2);
});

test("a tray is the same whichever way it is turned, and with cells half the size", () => {
  const tray = (solids) => solids.cube([90, 60, 24]).subtract(solids.cube([85, 55, 24]).translate([2.5, 2.5, 2.5]));
  const [coarse, upright, fine] = [
    [TURNED, 250],
    [IDENTITY, 250],
    [IDENTITY, 1000],
  ].map(([frame, cells]) => {
    const { skins, centres, points, own } = turned(tray, 3000, frame);
    const isCore = ([x, y, z]) => Math.min(x, y, z, 90 - x, 60 - y) > 2.4;
    const steel = Float64Array.from(centres, (at) => (isCore(at) ? 70 : 60));
    const { report, moves } = warp(skins, { cooling: { steel, expansion: 1e-4 } }, POISSON, cells);
    // A hot core draws the long walls in.
    const rim = points.findIndex(([x, y, z]) => Math.abs(x - 45) < 4 && y < 0.1 && z > 23.9);
    expect(own(moves)[rim][1]).toBeGreaterThan(0);
    return report.warp;
  });
  expectWithin(0.03, coarse, upright);
  expectWithin(0.05, upright, fine);
});

test("fibres along a strip keep its length, and not its width", () => {
  const { skins, points, own } = turned((solids) => solids.cube([100, 40, 2], true), 1000);
  const arrivals = Float64Array.from(points, ([x]) => x / 100);
  const { movesBy } = warp(skins, { orientation: { arrivals, along: 0.004, across: 0.009 } }, POISSON, 60);
  const moves = own(movesBy.orientation);
  const [along, across] = [0, 1].map(
    (k) =>
      fitted(
        points,
        moves.map((move) => move[k]),
        (at) => [...at, 1],
      )[k],
  );
  expectWithin(0.03, along - across, 0.005);
});

test("a disc that shrinks more towards its rim draws in as a heated disc does", () => {
  const { skins, points, own } = turned((solids) => solids.cylinder(2, 50, 50, 64));
  const shrinkage = Float64Array.from(points, ([x, y]) => 0.005 + (0.01 * (x * x + y * y)) / 2500);
  const moves = own(warp(skins, { shrinkage }, POISSON, 150).moves);
  // With a free strain of e·(r/R)², u = (1 + ν)·e·r³ / 4R², and a part that goes as r.
  const radial = points.map(([x, y], i) => (x * moves[i][0] + y * moves[i][1]) / (Math.hypot(x, y) + 1e-9));
  const [cubic] = fitted(points, radial, ([x, y]) => [Math.hypot(x, y) ** 3, Math.hypot(x, y)]);
  expectWithin(0.03, cubic, (-(1 + POISSON) * 0.01) / 4 / 2500);
  expect(Math.max(...moves.map(([, , z]) => Math.abs(z)))).toBeLessThan(0.03);
});

test("a product in two pieces is refused", () => {
  const { skins } = turned(
    (solids) => solids.cube([20, 20, 2]).add(solids.cube([20, 20, 2]).translate([21, 0, 0])),
    300,
  );
  expect(() => warp(skins, {}, POISSON, 20)).toThrow("The product is in several pieces");
});
