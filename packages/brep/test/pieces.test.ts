import {
  aimed,
  drapeOf,
  formsSolid,
  loadKernel,
  riseOf,
  toMesh,
  toSolid,
  unraisedMesh,
  withKernel,
} from "@toolroom/geometry";
import { frameOf, IDENTITY, placePoint, translation } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { withCascade } from "../src/cascade.ts";
import { withUnequalBores } from "../src/pieces/bores.ts";
import { cutShaping, finished, finishedLike, formsShaping, hollowsOf, retried, shaped } from "../src/pieces/index.ts";
import { accepted } from "../src/pieces/judge.ts";
import { inStrips, make, USUAL_WAY } from "../src/pieces/make.ts";
import { placedProduct } from "../src/product.ts";

await loadKernel();

const { PI } = Math;
const block = { kind: "block", x: 0, y: 0, width: 40, length: 30, from: 0, to: 20 };
const bore = (diameter, from, to, more = {}) => ({
  kind: "round",
  cut: true,
  x: 0,
  y: 0,
  profile: [from, to].map((z) => [diameter, z]),
  ...more,
});
const meshOf = (forms) => withKernel((kernel) => toMesh(formsSolid(kernel, forms)));
const ANY = { volume: 0, slack: Infinity };

/** How many faces lie on each kind of surface. */
function surfacesOf({ exact: { entities } }) {
  const counts = {};
  for (const face of entities.filter((entity) => entity.startsWith("ADVANCED_FACE"))) {
    const surface = entities[face.match(/#(\d+),\s*\.[TF]\.\)$/)[1] - 1];
    const kind = surface.match(/PLANE|CYLINDRICAL|CONICAL|SPHERICAL|EXTRUSION|SPLINE/)[0].toLowerCase();
    counts[kind] = (counts[kind] ?? 0) + 1;
  }
  return counts;
}

describe("a solid is accepted only if it is its mesh", () => {
  /** With a degree of draft, a facet's sag is over a millimetre along a ray. */
  const impression = (size = 1, x = 0, deeper = 0) => ({
    ...bore(0, 0, 0, { x }),
    profile: [
      [24 * size, -1],
      [23.5 * size, 13 * size + deeper],
    ],
  });
  const [hole, pinhole] = [bore(1.5, -1, 21, { x: 16 }), bore(0.5, -1, 21, { x: -16 })];
  const vent = { ...block, cut: true, y: 13, width: 4, length: 6, to: 0.03 };
  const right = [block, impression(), hole, pinhole, vent];
  const truth = { mesh: meshOf(right), hollows: hollowsOf(formsShaping(right)) };
  const first = finished(formsShaping(right), truth);

  test("the right one is, with true faces", async () => {
    expect(surfacesOf(await first)).toEqual({ plane: 10, conical: 1, cylindrical: 2 });
  });

  test.each([
    ["no shrinkage", right.with(1, impression(1 / 1.007)), /differs from its mesh|could not be cut/],
    ["too much shrinkage", right.with(1, impression(1.007)), /differs from its mesh/],
    ["a product 0.1 mm aside", right.with(1, impression(1, 0.1)), /differs from its mesh/],
    ["a floor 0.1 mm too deep", right.with(1, impression(1, 0, 0.1)), /differs from its mesh over 4\d\d/],
    ["a hole too many", [...right, { ...hole, y: 5 }], /as at X 1[56].*, Y [45]/],
    ["a missing hole", right.toSpliced(2, 1), /could not be cut/],
    ["a missing hole of 0.5 mm", right.toSpliced(3, 1), /could not be cut/],
    ["a missing vent", right.toSpliced(4, 1), /could not be cut/],
    ["a cut right through it", [...right, { ...block, cut: true, x: 18, width: 0.01 }], /in 2 pieces/],
  ])("one with %s is not", async (_, forms, why) => {
    const judged = await withCascade((cascade) =>
      accepted(cascade, make(cascade, formsShaping(forms), USUAL_WAY), truth),
    );
    expect(judged.faceted).toMatch(why);
    expect(await finishedLike(formsShaping(forms), truth, (await first).proof)).toBeUndefined();
  });

  test("one with a hole moved and widened is, by the faces that changed", async () => {
    const forms = right.with(2, bore(2.5, -1, 21, { x: 15, y: 4 }));
    const [{ exact, proof }, shaping] = [await first, formsShaping(forms)];
    const moved = await finishedLike(shaping, { mesh: meshOf(forms), hollows: hollowsOf(shaping) }, proof);
    expect(exact.volume - moved.volume).toBeCloseTo(20 * PI * (1.25 ** 2 - 0.75 ** 2), 4);
  });
});

test("equal bores that cross keep their diameter, however their seams were turned", async () => {
  const along = bore(8, -21, 21, { frame: frameOf([0, 0, 10], [0, 90, 0]) });
  const blind = bore(8, -16, 2, { frame: frameOf([3, 0, 10], [-90, 0, 0]) });
  const shaping = formsShaping([block, along, blind]);
  const { exact } = await finished(shaping, { mesh: meshOf([block, along, blind]) });
  const radii = exact.entities.flatMap((entity) => entity.match(/^CYLINDRICAL.*,([\d.]+)\)/)?.[1] ?? []);
  expect(new Set(radii.map(Number))).toEqual(new Set([4]));
  // The last resort.
  expect(withUnequalBores(shaping).shaping.tools.map(({ form }) => form.profile[0][0])).toEqual([7.99, 8]);
  // It comes after every other way, and is told. Only the thinner bore leaves this much steel.
  expect(await retried(shaping, { volume: exact.volume, slack: 10 })).not.toHaveProperty("thinned");
  expect((await retried(shaping, { volume: exact.volume + 5, slack: 2 })).thinned).toEqual([8]);
  expect(withUnequalBores(formsShaping([block, along, bore(8, -1, 21, { y: 5 })]))).toBeUndefined();
});

test("a slanted bore reads back, and has curves on its surfaces only if its seam is where a reader needs them", async () => {
  const wedge = { ...block, x: 37.5, width: 71, length: 70, from: 13, to: 39 };
  const seat = bore(17, -5.848554532192313, 8, { frame: frameOf([23.030413865, 0, 36.527864045], [0, 162, 0]) });
  const written = async (turn) => {
    const { exact } = await finished(
      formsShaping([wedge, seat]),
      { mesh: meshOf([wedge, seat]) },
      { fuzz: 0.001, turn },
    );
    return exact.entities.some((entity) => entity.startsWith("PCURVE"));
  };
  expect([await written(0), await written(-90)]).toEqual([false, true]);
});

test("steep and thin bores are not taken for uncut ones", async () => {
  const bores = [3, 7, 45, 90].map((tilt, i) =>
    bore(0.9 + i / 3, -1, 12, { frame: frameOf([-5, 6 * i - 9, 13], [0, tilt, 0]) }),
  );
  const forms = [block, { ...block, cut: true, x: -10, width: 10, length: 40, from: 12.5, to: 21 }, ...bores];
  const shaping = formsShaping(forms);
  expect(await finished(shaping, { mesh: meshOf(forms), hollows: hollowsOf(shaping) })).toHaveProperty("exact");
});

test("a pin ends on the face that it comes through", async () => {
  const dished = formsShaping([block, { kind: "ball", cut: true, x: 0, y: 0, z: 24, radius: 10 }]);
  const pin = { ...bore(6, 0, 49), cut: false };
  const within = { min: [-3, -3, 1], max: [3, 3, 20] };
  const shaping = { kind: "trimmed", of: formsShaping([pin]), steel: dished, frame: translation([0, 0, 30]), within };
  const result = await finished(shaping, ANY);
  const rim = 10 - Math.sqrt(91);
  expect(result.exact.volume).toBeCloseTo(9 * PI * (44 + rim) - (PI * rim ** 2 * (30 - rim)) / 3, 2);
  expect(surfacesOf(result)).toEqual({ plane: 1, cylindrical: 1, spherical: 1 });
});

test.each([
  ["a circle", 0, 0, { plane: 2, cylindrical: 1 }],
  ["a rounded oblong", 30, 12, { plane: 6, cylindrical: 4 }],
])("the faceted outline of %s stands on true faces", async (_, width, length, surfaces) => {
  const outline = [0, 1, 2, 3].flatMap((corner) =>
    Array.from({ length: width > 0 ? 13 : 12 }, (_, i) => {
      const angle = (PI / 2) * (corner + i / 12);
      const [x, y] = [corner % 3 === 0 ? width : 0, corner < 2 ? length : 0];
      return [x + 6 * Math.cos(angle), y + 6 * Math.sin(angle)];
    }),
  );
  const result = await finished({ kind: "upright", outline, from: 0, to: 2 }, ANY);
  expect(surfacesOf(result)).toEqual(surfaces);
  expect(result.exact.volume / 2 / (width * length + 12 * (width + length) + 36 * PI)).toBeCloseTo(1, 3);
});

describe("a groove over a surface", () => {
  const ramp = (x) => Math.min(4, Math.max(0, 14 - x));
  const land = { kind: "block", x: 12, y: 1, width: 20, length: 5, from: 0, to: 0.03 };
  const runner = { ...bore(4, 2, 22, { frame: frameOf([0, 1, 0], [0, 90, 0]) }), cut: false };

  test.each([
    ["a vent down a ramp", land, ramp, 3, { plane: 10 }],
    ["a vent over an arch", land, (_, y) => Math.sqrt(400 - y * y) - 15, 3, { plane: 4, spline: 2 }],
    ["a runner down a ramp", runner, ramp, 80 * PI, { plane: 2, cylindrical: 2, extrusion: 1 }],
    [
      "a runner on a twist",
      runner,
      (x, y) => (ramp(x) * (8 + y)) / 8,
      80 * PI,
      { plane: 2, cylindrical: 1, spline: 2 },
    ],
  ])("%s keeps its section and follows the surface", async (_, form, rise, volume, surfaces) => {
    const drape = drapeOf(form, rise, 0.5);
    const fitted = riseOf(drape);
    for (let x = 2; x <= 22; x += 0.37)
      for (const y of [-1, 0.3, 2.9]) expect(Math.abs(fitted(x, y) - rise(x, y))).toBeLessThan(0.002);
    const mesh = withKernel((kernel) =>
      toMesh(
        toSolid(kernel, unraisedMesh(drape))
          .refineToLength(0.5)
          .warp((point) => {
            point[2] += rise(point[0], point[1]);
          }),
      ),
    );
    const result = await finished({ kind: "draped", drape }, { mesh });
    expect(surfacesOf(result)).toEqual(surfaces);
    expect(result.exact.volume / volume).toBeCloseTo(1, 4);
  });

  test("a trapezoid is as wide at the surface as it was drawn, though its cut runs on above", async () => {
    const outline = [
      [-1, -2],
      [1, -2],
      [2, 0],
      [-2, 0],
    ];
    const form = { kind: "prism", x: 0, y: 0, outline, from: -10, to: 10, frame: frameOf([0, 0, 0], [90, 0, 90]) };
    const tool = { kind: "draped", drape: drapeOf(form, () => 20, 0.5, 1) };
    expect((await finished(cutShaping(formsShaping([block]), [tool]), ANY)).exact.volume).toBeCloseTo(24_000 - 120, 3);
  });

  test("a tunnel stays a cone, with both ends raised", () => {
    const tunnel = bore(1, 0, 5, { frame: frameOf([9, 0, -3], [0, (Math.atan2(4, 3) * 180) / PI, 0]) });
    const { frame = IDENTITY, profile } = aimed(tunnel, ramp);
    const ends = profile.map(([, z]) => placePoint(frame, [0, 0, z]));
    expect(ends.flat()).toEqual([9, 0, 1, 13, 0, 1].map((mm) => expect.closeTo(mm, 9)));
  });
});

test("added draft tilts a product's flats and makes its bore a cone, about the neutral level", async () => {
  const solids = [await shaped(formsShaping([block, bore(10, -1, 21)]))];
  const [to, placement] = [0.05, translation([0, 0, -20])];
  const walls = [
    { at: [20, 0, -3], to, neutral: -20 },
    { at: [0, 4.99, -3], to: -to, neutral: 0 },
  ];
  const shape = await placedProduct({ solids, drafts: { placement, rounds: [walls] } }, IDENTITY);
  const result = await finished({ kind: "stored", shape }, ANY);
  expect(surfacesOf(result)).toEqual({ plane: 6, conical: 1 });
  expect(result.exact.volume).toBeCloseTo(24_000 - 300 - (20 * PI * (25 + 30 + 36)) / 3, 2);
});

test("a face that is divided into strips leaves the same solid", async () => {
  const found = await withCascade((cascade) => {
    const shape = inStrips(cascade, make(cascade, formsShaping([bore(10, 0, 4)]), USUAL_WAY), [1], 3);
    return accepted(cascade, shape, { volume: 100 * PI, slack: 1e-3 });
  });
  expect(surfacesOf(found)).toEqual({ plane: 2, cylindrical: 3 });
});
