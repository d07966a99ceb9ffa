import { loadKernel, meshBox, placeMesh } from "@toolroom/geometry";
import { boxSize, cross, dot, InputError, placeDirection, type Vec3 } from "@toolroom/model";
import { beforeAll, expect, test } from "vitest";
import { bestAcross, placeProduct, rankPulls } from "../../src/analysis/index.ts";
import { randomShell } from "../split/products.ts";
import { cup, cupOf, model, trayOf, turn } from "./solids.ts";

beforeAll(loadKernel);

const near = (vector: Vec3) => vector.map((component) => expect.closeTo(component, 3));

test.each<[Vec3, number, Vec3]>([
  [[1, 0, 0], 0, [0, 0, 1]],
  [[1, 0, 0], 180, [0, 0, -1]],
  [[1, 0, 0], 90, [0, -1, 0]],
  [[0, 1, 0], 90, [1, 0, 0]],
])("a cup turned about %j by %i° has its core inside", (about, degrees, pull) => {
  expect(rankPulls(placeMesh(cup(), turn(about, degrees))).best).toEqual(pull);
});

test.each([1, 37])("a cup tilted %i° is pulled along its own axis", (degrees) => {
  const tilt = turn([1, 2, 0], degrees, [200, 0, 0]);
  expect(dot(rankPulls(placeMesh(cup(), tilt)).best, tilt.z)).toBeCloseTo(1, 10);
});

test("a tilted ring with no flat face is pulled along its axis", () => {
  const tilt = turn([3, 1, 0], 50);
  const ring = model((solids) =>
    solids
      .sphere(20, 48)
      .scale([1, 1, 0.5])
      .subtract(solids.cylinder(30, 7, 8, 48, true)),
  );
  expect(Math.abs(dot(rankPulls(placeMesh(ring, tilt)).best, tilt.z))).toBeCloseTo(1, 5);
});

test("where nothing is trapped the shallowest draw wins, but a long cross hole overrules it", () => {
  expect(rankPulls(model((solids) => solids.cube([40, 5, 30]))).best).toEqual([0, 1, 0]);
  const bored = model((solids) => solids.cube([40, 12, 60], true).subtract(solids.cylinder(70, 4, 4, 16, true)));
  expect(rankPulls(bored).best).toEqual([0, 0, 1]);
});

test("a plate's ribs go to the core", () => {
  const ribbed = model((solids) =>
    solids.union([solids.cube([40, 40, 2]), ...[5, 33].map((x) => solids.cube([2, 30, 8]).translate([x, 5, 0]))]),
  );
  expect(rankPulls(ribbed).best).toEqual([0, 0, -1]);
});

test("a solid block has its drafted walls in the cavity, either way up", () => {
  const block = model((solids) =>
    solids.hull(
      [0, 20].flatMap((z) => [-1, 1].flatMap((x) => [-1, 1].map((y) => [x * (15 - z / 30), y * (25 - z / 30), z]))),
    ),
  );
  expect([0, 180].map((degrees) => rankPulls(placeMesh(block, turn([1, 0, 0], degrees))).best[2])).toEqual([1, -1]);
});

test("a product turned every way is squared up, centred and stood on its rim", () => {
  const tilt = turn([1, -2, 3], 71, [300, 50, -80]);
  const tray = placeMesh(
    model((solids) => solids.cube([60, 25, 10]).subtract(solids.cube([56, 21, 8]).translate([2, 2, 0]))),
    tilt,
  );
  const frame = placeProduct(tray, tilt.z);
  expect(placeDirection(frame, tilt.z)).toEqual(near([0, 0, 1]));
  expect(cross(frame.x, frame.y)).toEqual(near(frame.z));
  expect(meshBox(placeMesh(tray, frame))).toEqual({ min: near([-12.5, -30, 0]), max: near([12.5, 30, 10]) });
});

test("the level is at the widest place, not the lowest", () => {
  const flanged = model((solids) =>
    solids.cylinder(20, 5, 5, 32).add(solids.cylinder(2, 12, 11, 32).translate([0, 0, 7])),
  );
  expect(meshBox(placeMesh(flanged, placeProduct(flanged, [0, 0, 1]))).min[2]).toBeCloseTo(-7, 4);
});

test("a pull of no length is refused", () => {
  expect(() => placeProduct(cup(), [0, 0, 0])).toThrow(InputError);
});

test("what a direction traps is the volume of the holes across it", () => {
  const bored = model((solids) =>
    solids
      .cube([40, 30, 20], true)
      .subtract(solids.cube([4, 4, 30], true).translate([12, 8, 0]))
      .subtract(solids.cube([50, 2, 2], true)),
  );
  const [upright, across] = [4 * 4 * 20, 40 * 2 * 2];
  const { options } = rankPulls(bored);
  const along = (k: number) => options.find(({ direction }) => Math.abs(direction[k]) === 1)?.trapped ?? 0;
  expect([along(2) / across, along(0) / upright]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
});

test("a block with a leaning bore is pulled along the bore, which no flat face points to", () => {
  const bored = model((solids) =>
    solids.cube([60, 50, 20], true).subtract(solids.cylinder(60, 4, 4, 32, true).rotate([20, 0, 35])),
  );
  const [lean, heading] = [20, 35].map((degrees) => (degrees * Math.PI) / 180);
  const axis: Vec3 = [Math.sin(lean) * Math.sin(heading), -Math.sin(lean) * Math.cos(heading), Math.cos(lean)];
  const { best, options } = rankPulls(bored);
  expect(Math.abs(dot(best, axis))).toBeCloseTo(1, 7);
  expect(options[0]).toMatchObject({ direction: best, trapped: expect.closeTo(0, 1) });
});

const box = (solids, size: Vec3, at: Vec3) => solids.cube(size).translate(at);

test("a stub with grooves round it lies flat, though its bore traps more than they would", () => {
  const groove = (solids, z) =>
    solids
      .cylinder(1, 11, 11, 48)
      .subtract(solids.cylinder(1, 9.5, 9.5, 48))
      .translate([0, 0, z]);
  const stub = model((solids) =>
    solids.difference([
      solids.cylinder(50, 10, 10, 48),
      solids.cylinder(10, 6, 6, 48),
      ...[5, 15, 25, 35, 45].map((z) => groove(solids, z)),
    ]),
  );
  const { options } = rankPulls(stub);
  const upright = options.find(({ direction }) => Math.abs(direction[2]) === 1);
  expect(options[0]).toMatchObject({
    direction: [expect.anything(), expect.anything(), expect.closeTo(0, 6)],
    slides: 1,
  });
  expect(upright?.trapped ?? 0).toBeLessThan(options[0].trapped);
});

test("a tray with windows and a hook is foreseen to need two slides and a lifter", () => {
  const tray = model((solids) =>
    solids
      .difference([trayOf(solids), box(solids, [2, 6, 4], [0, 8, 5]), box(solids, [6, 2, 4], [12, 0, 5])])
      .add(box(solids, [8, 1, 2], [35, 37, 1])),
  );
  const [first, ...others] = rankPulls(tray).options;
  expect(first).toMatchObject({ direction: [0, 0, 1], slides: 2, inner: 1, unfreed: 0, cost: 0 });
  expect(others.map(({ cost }) => cost)).toEqual(others.map(({ cost }) => cost).sort((a, b) => a - b));
});

test("a hook on the show face does not turn a tray over, but that is offered", () => {
  const sunk = (solids) => [box(solids, [12, 12, 5], [20, 14, 12]), box(solids, [4, 1, 1], [24, 26, 12.5])];
  const tray = model((solids) =>
    solids.difference([trayOf(solids).add(box(solids, [16, 17, 5], [18, 12, 10])), ...sunk(solids)]),
  );
  expect(rankPulls(tray).options.slice(0, 2)).toMatchObject([
    { direction: [0, 0, 1], inFixedHalf: 1 },
    { direction: [0, 0, -1], inFixedHalf: 0 },
  ]);
});

test("a film on a wall costs no slide", () => {
  const tray = model((solids) => trayOf(solids).subtract(box(solids, [50, 0.05, 9], [5, 0, 3])));
  expect(rankPulls(tray).options[0]).toMatchObject({ direction: [0, 0, 1], slides: 0 });
});

test("a mug stands with its handle along the mould, so that its slides run square", () => {
  const handle = (solids) => box(solids, [13, 6, 22], [19, -3, 4]).subtract(box(solids, [9, 6, 14], [19, -3, 8]));
  const mug = model((solids) => cupOf(solids, 2, 1).add(handle(solids).translate([-0.5, 0, 0])));
  const tilt = turn([1, 2, 3], 40);
  const turned = placeMesh(mug, tilt);
  const { best } = rankPulls(turned);
  expect([dot(best, tilt.z), Math.abs(dot(bestAcross(turned, best), tilt.y))]).toEqual(near([1, 1]));
});

test("a long cover is not turned for one port that lies aslant", () => {
  const port = (solids) => solids.cylinder(12, 2, 2, 16, true).rotate([0, 90, 30]).translate([119, 20, 7]);
  const cover = model((solids) => trayOf(solids, 120).subtract(port(solids)));
  expect(bestAcross(cover, [0, 0, 1]).map(Math.abs)).toEqual([0, 1, 0]);
});

const SEEDS = Number(process.env.PULL_SEEDS ?? 4);

test.each(Array.from({ length: SEEDS }, (_, i) => i + 1))(
  "the shell of seed %i stands the same however it is drawn",
  (seed) => {
    const { mesh, axis } = randomShell(seed, "any");
    const [one, other] = [
      mesh,
      placeMesh(mesh, turn([Math.sin(seed), 1, Math.cos(3 * seed)], 5 + 47 * (seed - 1))),
    ].map((drawn) => {
      const { best, options } = rankPulls(drawn);
      const placed = meshBox(placeMesh(drawn, placeProduct(drawn, best, bestAcross(drawn, best))));
      return { best, slides: options[0].slides, size: [...boxSize(placed), placed.min[2]] };
    });
    expect(dot(one.best, axis)).toBeCloseTo(1, 8);
    expect([other.slides, other.size]).toEqual([one.slides, one.size.map((mm) => expect.closeTo(mm, 1))]);
  },
);

test("an arched cover is pulled along its own axis, and not square to one of its facets", () => {
  const cover = model((solids) => {
    const barrel = (radius) => solids.cylinder(80, radius, radius, 240, true).rotate([90, 0, 0]).rotate([0, 0.75, 0]);
    const arch = barrel(200).subtract(barrel(198)).translate([0, 0, -190]);
    return arch.intersect(solids.cube([100, 60, 40], true));
  });
  expect(rankPulls(cover).best.map(Math.abs)).toEqual([0, 0, 1]);
});

test.each([1, -1])("a valve's groove opens towards the core, though its longer bore does not (%i)", (way) => {
  const round = (solids, radius, from, to) => solids.cylinder(to - from, radius, radius, 24).translate([0, 0, from]);
  const valve = model((solids) =>
    solids
      .difference([
        round(solids, 14, 0, 40),
        round(solids, 10, 0, 8),
        round(solids, 11.2, 4, 8),
        round(solids, 10, 12, 40),
        round(solids, 9.5, 8, 12)
          .subtract(round(solids, 3, 8, 12))
          .subtract(solids.cube([1, 30, 30], true)),
      ])
      .rotate([90 - 90 * way, 0, 0]),
  );
  expect(rankPulls(valve).best).toEqual([0, 0, way]);
});
