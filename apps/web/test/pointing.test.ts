import { Assembly, allowsArrow, arrowsOf } from "@toolroom/assembly";
import { baseObjects, findBase, loadCatalog } from "@toolroom/catalog";
import { loadKernel, toMesh, withKernel } from "@toolroom/geometry";
import { IDENTITY, objectSchema } from "@toolroom/model";
import fc from "fast-check";
import { Matrix4, OrthographicCamera, PerspectiveCamera, Plane, Vector3 } from "three";
import { describe, expect, test } from "vitest";
import { stopsOf } from "../src/project/tools/arrow.ts";
import { snap } from "../src/project/tools/snap.ts";
import { LENGTHS } from "../src/ui/lengths.ts";
import { inBox } from "../src/view/box-select.ts";
import { catchAt, readings } from "../src/view/measure.ts";
import { shade } from "../src/view/shading.ts";

await loadKernel();
const mesh = (make) => withKernel(({ Manifold }) => toMesh(make(Manifold)));

describe("measuring a plate with a through hole, a blind one, and one that breaks out of its side", () => {
  const drill = (M, d, x, y, z = -1) => M.cylinder(30, d / 2, d / 2, 32).translate([x, y, z]);
  const { edges } = shade(
    mesh((M) =>
      M.difference([M.cube([100, 60, 20]), drill(M, 10, 20, 30), drill(M, 6, 50, 30, 8), drill(M, 12, 97, 30)]),
    ),
  );
  const measure = (clicks, lengths) =>
    Object.fromEntries(
      readings(
        clicks.map(([at, normal]) => ({ ...catchAt(at, normal, edges, 0.5), frame: IDENTITY })),
        lengths,
      ),
    );
  /** The middle of the first facet of a hole's wall. */
  const wall = (d, x, z) => {
    const [c, s] = [Math.cos(Math.PI / 32), Math.sin(Math.PI / 32)];
    return [
      [x + (d / 2) * c * c, 30 + (d / 2) * c * s, z],
      [-c, -s, 0],
    ];
  };
  const UP = [0, 0, 1];

  test("a wall gives its hole, and two holes their pitch at any depth", () => {
    expect(measure([wall(10, 20, 3), wall(6, 50, 18)])).toMatchObject({
      "Diameter 1": "10 mm",
      "Diameter 2": "6 mm",
      "Between the axes": "30 mm",
    });
  });

  test("the foot of a blind hole gives its depth", () => {
    expect(measure([wall(6, 50, 9), [[70, 10, 20], UP]])["Square to the face"]).toBe("12 mm");
  });

  test("a rim that is cut open still has its centre", () => {
    expect(
      measure([
        [[90.8, 30, 20], UP],
        [
          [100, 5, 10],
          [1, 0, 0],
        ],
      ]),
    ).toEqual({
      "Diameter 1": "12 mm",
      "Square to the face": "3 mm",
    });
  });

  test("two faces give their angle, and inches are 25.4 mm", () => {
    expect(
      measure([
        [[70, 10, 20], UP],
        [
          [100, 5, 10],
          [1, 0, 0],
        ],
      ]).Angle,
    ).toBe("90°");
    expect(measure([wall(10, 20, 3)], LENGTHS.in)).toEqual({ Diameter: "0.3937 in" });
  });
});

describe("box select", () => {
  const ring = mesh((M) => M.cube([8, 8, 2], true).subtract(M.cube([4, 4, 4], true)));
  const at = (x, y, z = 0) => ({ id: `${x} ${y}`, mesh: ring, matrix: new Matrix4().makeTranslation(x, y, z) });
  const aimed = (lens) => {
    lens.position.set(0, 0, 100);
    lens.updateMatrixWorld();
    return lens;
  };
  const above = aimed(new OrthographicCamera(-100, 100, 100, -100, 1, 200));
  const taken = (items, from, to, cuts = []) =>
    inBox(items, above, ...[from, to].map((corner) => corner.map((mm) => mm / 100)), cuts).map(({ id }) => id);

  test("rightwards it takes what it holds, hidden or not; leftwards, what it touches", () => {
    const items = [at(0, 0), at(1, 0, -20), at(10, 0), at(30, 0)];
    expect(taken(items, [-6, -6], [8, 6])).toEqual(["0 0", "1 0"]);
    expect(taken(items, [8, -6], [-6, 6])).toEqual(["0 0", "1 0", "10 0"]);
  });

  test("it touches a face with no corner in it, and nothing through a hole", () => {
    expect(taken([at(0, 0)], [3.2, 0], [3, 0.2])).toEqual(["0 0"]);
    expect(taken([at(0, 0)], [1, -1], [-1, 1])).toEqual([]);
  });

  test("what a section has taken away does not count", () => {
    const cuts = [new Plane(new Vector3(-1, 0, 0), 0)];
    expect(taken([at(0, 0), at(20, 0)], [-5, -5], [1, 5], cuts)).toEqual(["0 0"]);
    expect(taken([at(0, 0), at(20, 0)], [30, -5], [1, 5], cuts)).toEqual([]);
  });

  test("in perspective it holds a part when it holds every projected corner (seed 7)", () => {
    const lens = aimed(new PerspectiveCamera(40, 1.5, 1, 300));
    const mm = fc.integer({ min: -30, max: 30 });
    let held = 0;
    const property = fc.property(mm, mm, mm, (x, y, z) => {
      const item = at(x, y, z);
      const corners = Array.from({ length: ring.positions.length / 3 }, (_, i) =>
        new Vector3()
          .fromArray(ring.positions, 3 * i)
          .applyMatrix4(item.matrix)
          .project(lens),
      );
      const isHeld = corners.every((p) => p.x > -0.31 && p.x < 0.43 && p.y > -0.52 && p.y < 0.61);
      held += Number(isHeld);
      return inBox([item], lens, [-0.31, 0.61], [0.43, -0.52], []).length === Number(isHeld);
    });
    fc.assert(property, { seed: 7 });
    expect(held).toBeGreaterThan(10);
  });
});

describe("drag handles", () => {
  const catalog = loadCatalog();
  const pin = (id, x, y, limits = {}) => ({
    id,
    name: id,
    type: "part",
    item: "generic/ejector-pin",
    size: "3",
    limits,
    mates: {
      axis: { kind: "axis_align", marker: "axis", target: "b-plate", targetMarker: "axis", x, y },
      seat: { kind: "mate", marker: "back", target: "ejector-plate", targetMarker: "top" },
    },
  });
  const objects = [
    ...baseObjects(findBase(catalog, "two-plate", "2535")),
    pin("one", "0", "20", { far: { value: "at_x", min: "-15", max: "15" } }),
    pin("two", "12.34", "-8"),
  ].map((object) => ({ ...objectSchema.parse(object), id: object.id, edited: [] }));
  const assembly = new Assembly({ name: "", items: [], findings: [], objects }, catalog);
  const ways = (id) => arrowsOf(assembly, id).map(({ way }) => way.map((part) => Math.round(part * 100) / 100 + 0));

  test("a pin slides in plan, and a plate grows away from the parting", () => {
    expect(ways("one")).toEqual([
      [1, 0, 0],
      [0, 1, 0],
    ]);
    expect(ways("a-plate")).toEqual([[0, 0, 1]]);
    expect(ways("b-plate")).toEqual([[0, 0, -1]]);
    const [{ at, value }] = arrowsOf(assembly, "b-plate");
    // The plate's top stands half a millimetre below the parting level.
    expect(at[2]).toBeCloseTo(-0.5 - value);
  });

  test("a limit stops it", () => {
    const [alongX] = arrowsOf(assembly, "one");
    expect(["15", "15.5"].map((x) => allowsArrow(assembly, "one", alongX, x))).toEqual([true, false]);
  });

  test("it snaps into line with another pin, else to a grid that follows the zoom and the units", () => {
    const stops = stopsOf(assembly, "one", arrowsOf(assembly, "one")[0]);
    const snapped = (value, perPixel, rest) => snap(value, { perPixel, unit: "mm", stops, ...rest });
    expect(snapped(11.9, 0.2)).toMatchObject({ value: expect.closeTo(12.34), stop: { name: "two" } });
    expect(snapped(7.31, 0.2).value).toBe(7.5);
    expect(snapped(7.31, 0.05).value).toBeCloseTo(7.3);
    expect(snapped(7.31, 0.8, { unit: "in" }).value).toBeCloseTo((5 / 16) * 25.4);
    expect(snapped(31, 0.2, { min: 6, step: 10 }).value).toBe(36);
    expect(snapped(-40, 0.2, { min: 5 }).value).toBe(5);
  });
});
