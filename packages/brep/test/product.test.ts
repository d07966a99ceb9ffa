import { loadKernel, meshVolume, toMesh, withKernel } from "@toolroom/geometry";
import { compose, distance, frameOf, IDENTITY, normalize } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { parseShape, runShape } from "../../surfaces/src/index.ts";
import { SURFACE } from "../src/boundary/geometry.ts";
import { areaVectorOf } from "../src/boundary/interpolation.ts";
import { Outline } from "../src/boundary/outline.ts";
import { readFaces } from "../src/boundary/read.ts";
import { backwards, forwards, planarFace, straightEdge, vertexAt } from "../src/boundary/topology.ts";
import { solidOfFaces } from "../src/boundary/write.ts";
import { withCascade } from "../src/cascade.ts";
import { healedMesh, rimOf, withFailedFaces } from "../src/healing/remesh.ts";
import { meshShape } from "../src/mesh.ts";
import { placedProduct } from "../src/product.ts";
import { edgesOf, isValid, volumeOf } from "../src/shapes.ts";
import { revive, store } from "../src/stored.ts";

const stretched = ([x, y, z]) => ({ origin: [1, 2, 3], x: [x, 0, 0], y: [0, y, 0], z: [0, 0, z] });

/** Of a product that must be valid. `kinds` counts its faces by their surfaces. */
async function measured(source, frame = IDENTITY) {
  const placed = await placedProduct(source, frame);
  const { valid, ...rest } = await withCascade((cascade) => {
    const solid = revive(cascade, placed);
    const faces = readFaces(cascade, solid);
    const counts = Object.entries(SURFACE).map(([kind, id]) => [
      kind,
      faces.filter(({ surface }) => surface.record[0] === id).length,
    ]);
    const gap = cascade.occ.BRep_Tool.MaxTolerance(solid, "TopAbs_VERTEX");
    const kinds = Object.fromEntries(counts.filter(([, count]) => count > 0));
    return { valid: isValid(cascade, solid), volume: volumeOf(cascade, solid), faces, kinds, gap };
  });
  expect(valid).toBe(true);
  return rest;
}

/** Ø20 × 12, with both rims rounded to R2. By Pappus, each rounding takes a ring from it. */
function roundedRod(cascade) {
  const { occ, keep } = cascade;
  const rod = keep(keep(new occ.BRepPrimAPI_MakeCylinder(10, 12)).Shape());
  const fillet = keep(new occ.BRepFilletAPI_MakeFillet(rod));
  for (const edge of edgesOf(cascade, rod)) if (occ.BRep_Tool.IsClosed(edge)) fillet.Add(2, edge);
  return keep(fillet.Shape());
}
const ROD = 1200 * Math.PI - 2 * 2 * Math.PI * (4 * 9 - Math.PI * (8 + 8 / (3 * Math.PI)));

const stored = async (make) => ({ solids: [await withCascade((cascade) => store(cascade, make(cascade)))] });

describe("shrinkage", () => {
  test.each([
    ["alike in all axes", [1.02, 1.02, 1.02], { plane: 2, cylinder: 1, torus: 2 }],
    ["that differs along a bore", [1.02, 1.02, 1.005], { plane: 2, cylinder: 1, spline: 2 }],
    ["that differs across it", [1.02, 1.005, 1.01], { plane: 2, extrusion: 1, spline: 2 }],
  ])("%s keeps the faces as plain as can be", async (_, factors, expected) => {
    const { volume, kinds, faces } = await measured(await stored(roundedRod), stretched(factors));
    expect(volume / (ROD * factors[0] * factors[1] * factors[2])).toBeCloseTo(1, 4);
    for (const face of faces)
      for (const { uv } of Outline.of(face).samples(5)) {
        const [x, y, z] = face.surface.at(uv).map((mm, k) => (mm - k - 1) / factors[k]);
        expect(Math.hypot(Math.max(0, Math.hypot(x, y) - 8), Math.max(0, Math.abs(z - 6) - 4))).toBeCloseTo(2, 5);
      }
    expect(kinds).toEqual(expected);
  });

  test("by axis makes a tilted ball an ellipsoid, to a millionth of its size", async () => {
    const ball = await stored(({ occ, keep }) => keep(keep(new occ.BRepPrimAPI_MakeSphere(10)).Shape()));
    const factors = [1.03, 1.005, 1.015];
    const { faces } = await measured(ball, compose(stretched(factors), frameOf([0, 0, 0], [20, 30, 40])));
    const points = Outline.of(faces[0])
      .samples(9)
      .map(({ uv }) => faces[0].surface.at(uv));
    expect(points.length).toBe(81);
    for (const point of points)
      expect(Math.hypot(...point.map((mm, k) => (mm - k - 1) / factors[k]))).toBeCloseTo(10, 5);
  });
});

test("an edge that lies off its faces is drawn to them", async () => {
  const loose = await stored((cascade) => {
    const faces = readFaces(cascade, cascade.keep(new cascade.occ.BRepPrimAPI_MakeBox(10, 10, 10)).Shape());
    const { edge } = faces[0].wires[0][0];
    for (const k of [1, 2]) edge.curve.record[k] += 0.03;
    for (const item of [edge, ...edge.ends]) item.tolerance = 0.05;
    return solidOfFaces(cascade, faces);
  });
  const { gap, volume } = await measured(loose);
  expect(gap).toBeLessThan(0.005);
  expect(volume).toBeCloseTo(1000, 0);
});

test("faces that the kernel leaves out or leaves holes in are meshed to fit their neighbours", async () => {
  const mesh = await withCascade((cascade) => {
    const rod = roundedRod(cascade);
    const whole = meshShape(cascade, rod, 0.01);
    const kept = [...whole.faces.keys()].filter((t) => whole.faces[t] % 2 === 0 && t % 50 > 0);
    const indices = Uint32Array.from(kept.flatMap((t) => [...whole.indices.subarray(3 * t, 3 * t + 3)]));
    return withFailedFaces(
      cascade,
      rod,
      { ...whole, indices, faces: Uint32Array.from(kept, (t) => whole.faces[t]) },
      0.01,
    );
  });
  expect([rimOf(mesh, mesh.faces.keys()), new Set(mesh.faces).size]).toEqual([0, 5]);
  // Its surface is about 1,250 mm².
  expect(Math.abs(meshVolume(mesh) - ROD)).toBeLessThan(1250 * 0.01);
});

test("a face whose bounds cross, which the kernel will not mesh, is meshed all the same", async () => {
  const outline = [
    [0, 0],
    [10.2, 0],
    [9.9, -0.1],
    [10, 0.1],
    [20, 0],
    [20, 20],
    [0, 20],
  ];
  const [low, high] = [0, 10].map((z) => outline.map(([x, y]) => vertexAt([x, y, z])));
  const [floor, roof] = [low, high].map((ring) =>
    ring.map((vertex, i) => forwards(straightEdge(ring.at(i - 1), vertex))),
  );
  const posts = low.map((vertex, i) => forwards(straightEdge(vertex, high[i])));
  const walls = floor.map((way, i) => {
    const normal = normalize(areaVectorOf([low.at(i - 1), low[i], high[i]].map(({ at }) => at)));
    return planarFace(low[i].at, normal, [[way, posts[i], ...backwards([posts.at(i - 1), roof[i]])]]);
  });
  const faces = [
    planarFace(low[0].at, [0, 0, -1], [backwards(floor)]),
    planarFace(high[0].at, [0, 0, 1], [roof]),
    ...walls,
  ];
  const [first, { mesh }] = await withCascade((cascade) =>
    [meshShape, healedMesh].map((how) => how(cascade, solidOfFaces(cascade, faces), 0.01)),
  );
  expect([first.unmeshed.length > 0, mesh.unmeshed]).toEqual([true, []]);
  expect(meshVolume(mesh)).toBeCloseTo(5 * areaVectorOf(low.map(({ at }) => at))[2], 0);
});

describe("from a mesh", () => {
  async function plate(sides, tilt = 0) {
    await loadKernel();
    const mesh = withKernel(({ Manifold }) =>
      toMesh(Manifold.cube([30, 20, 5], true).subtract(Manifold.cylinder(20, 3, 3, sides, true).rotate([tilt, 0, 0]))),
    );
    return measured({ mesh }, stretched([1.01, 1.01, 1.01]));
  }

  test.each([0, 30])("flats are joined, and a hole at %d° is round", async (tilt) => {
    const { kinds, volume } = await plate(32, tilt);
    expect(kinds).toEqual({ plane: 6, cylinder: 2 });
    expect(volume / 1.01 ** 3).toBeCloseTo(3000 - (45 * Math.PI) / Math.cos((tilt * Math.PI) / 180), 2);
  });

  test("a socket of twelve sides stays one", async () => {
    const { kinds, volume } = await plate(12);
    expect([kinds, volume / 1.01 ** 3]).toEqual([{ plane: 18 }, expect.closeTo(3000 - 135, 2)]);
  });
});

describe("from a shape program", () => {
  async function described(body) {
    const { product, tolerance } = await runShape(parseShape(`define test\ntolerance 0.05\n${body}\nend`));
    return measured({ ...product, tolerance });
  }

  test("a thickened dome with a drafted hole, mirrored, has true surfaces", async () => {
    const { faces, kinds, gap } = await described(`
      plane xz(0)
      dome = revolve(arc(point(20, 0), point(0, 20), 20), line(point(0, 0, 0), point(0, 0, 1)))
      plane xy(0)
      product mirror(cut(thicken(dome, 2), hole(point(6, 3), 5, through, 2)), xy(0))`);
    expect(kinds).toEqual({ plane: 1, cone: 2, spline: 4 });
    expect(gap).toBeLessThan(0.002);
    const radii = faces
      .filter(({ surface }) => surface.record[0] === SURFACE.spline)
      .flatMap((face) =>
        Outline.of(face)
          .samples(5)
          .map(({ uv }) => distance(face.surface.at(uv), [0, 0, 0])),
      );
    expect(new Set(radii.map((radius) => radius.toFixed(3)))).toEqual(new Set(["20.000", "18.000"]));
  });

  test("a wall that is mitred at a patch's pole closes", async () => {
    const { gap } = await described(`
      plane xy(8)
      plan = spline(vector(1, 0), point(0, 20), point(20, 13), point(30, 0), vector(0, -1))
      plane xz(0)
      spine = spline(vector(1, 0), point(0, 26), point(20, 20), point(30, 8), vector(0, -1))
      plane yz(0)
      bonnet = scaled(spline(vector(0, 1), point(20, 8), point(14, 21), point(0, 26), vector(-1, 0)), plan, along(plan, 1), spine)
      plane xy(0)
      side = group(bonnet, ruled(plan, move(scale(plan, 1.02, 1.02, 1), vector(0, 0, -8))))
      product thicken(side, mirror(side, xz(0)), 2)`);
    expect(gap).toBeLessThan(0.02);
  });

  test("facets are never passed off as its surfaces", async () => {
    const { product, tolerance } = await runShape(parseShape("define rod\nproduct boss(point(0, 0), 10, 5)\nend"));
    expect(await placedProduct({ ...product, patches: [[]], tolerance }, IDENTITY)).toBeUndefined();
  });

  test("a rounded prism with a boss has cylinders, and their volume", async () => {
    const { kinds, volume } = await described(`
      plane xy(0)
      block = prism(rounded(4, point(0, 0), point(30, 0), point(30, 20), point(0, 20), point(0, 0)), 5)
      product add(block, boss(point(10, 10), 6, 9))`);
    expect(kinds).toEqual({ plane: 7, cylinder: 6 });
    expect(volume).toBeCloseTo(5 * (600 - 64 + 16 * Math.PI) + 36 * Math.PI, 2);
  });
});
