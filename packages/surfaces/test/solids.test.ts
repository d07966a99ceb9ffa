import { liveKernelObjects, meshBox } from "@toolroom/geometry";
import { describe, expect, test } from "vitest";
import { areaOf, isClosed, named, printed, productOf, worst } from "./programs.ts";

const { PI, hypot } = Math;
const AXIS = "line(point(0, 0, 0), vector(0, 0, 1))";
const DOME = `tolerance 0.1\ndome = revolve(quarter(point(40, 0, 0), point(40, 0, 40), point(0, 0, 40)), ${AXIS})`;
/** 60 × 40 × 20, with sharp edges, and open underneath. */
const BOX = `rim = polyline(point(0, 0), point(60, 0), point(60, 40), point(0, 40), point(0, 0))
  sides = extrude(rim, vector(0, 0, 20))
  top = extrude(segment(point(0, 0, 20), point(60, 0, 20)), vector(0, 40, 0))`;
const TRAY = `${BOX}\ntray = thicken(sides, top, 2)`;
const TRAY_VOLUME = 60 * 40 * 20 - 56 * 36 * 18;
const frustum = (r, s, height) => (PI * height * (r * r + r * s + s * s)) / 3;

describe("a shell", () => {
  test.each([3, -3])("of a dome has a wall of %d, and a flat rim", async (wall) => {
    const product = await productOf(`${DOME}\nproduct thicken(dome, ${wall})`);
    expect(isClosed(product.mesh)).toBe(true);
    const other = named(product, wall > 0 ? "dome_inside" : "dome_outside").flat();
    expect(other.length).toBeGreaterThan(1000);
    expect(worst(other, (at) => hypot(...at) - 40 + wall)).toBeLessThan(0.001);
    expect(worst(named(product, "dome_rim").flat(), ([, , z]) => z)).toBe(0);
    expect(product.volume / Math.abs((2 / 3) * PI * (40 ** 3 - (40 - wall) ** 3))).toBeCloseTo(1, 2);
  });

  test("is mitred at sharp edges and corners", async () => {
    const product = await productOf(`${TRAY}\nproduct tray`);
    expect(product.volume).toBeCloseTo(TRAY_VOLUME, 1);
    expect(product.area).toBeCloseTo(2 * 60 * 40 + 200 * 20 + 184 * 18, 1);
    expect(areaOf(named(product, "top_inside"))).toBeCloseTo(56 * 36, 1);
  });

  test("is mitred where a curved surface meets another at an angle, and at a cone's point", async () => {
    const product = await productOf(`tolerance 0.02
      cap_face = revolve(arc(point(30, 0, 0), point(14, 0, 8), point(0, 0, 10)), ${AXIS})
      funnel = ruled(circle(point(0, 0), 30), point(0, 0, -40))
      product thicken(cap_face, funnel, 2)`);
    expect(worst(named(product, "cap_face_inside").flat(), ([x, y, z]) => hypot(x, y, z + 40) - 48)).toBeLessThan(0.01);
    expect(
      worst(named(product, "funnel_inside").flat(), ([x, y, z]) => (3 * (z + 40) - 4 * hypot(x, y)) / 5 - 2),
    ).toBeLessThan(0.01);
    expect(product.voids).toHaveLength(1);
  });

  test("with drafted walls stands flat on its rim", async () => {
    const { mesh } = await productOf(
      `product thicken(ruled(circle(point(0, 0, 0), 30), circle(point(0, 0, 20), 22)), 3)`,
    );
    expect([meshBox(mesh).min[2], meshBox(mesh).max[2]]).toEqual([0, 20]);
  });
});

describe("features", () => {
  const added = async (statements) => (await productOf(`tolerance 0.001\n${TRAY}\n${statements}`)).volume - TRAY_VOLUME;
  const taper = Math.tan((2 * PI) / 180);

  test("a boss narrows from where it stands, and a hole from its mouth", async () => {
    const gained = await added(
      "plane xy(20)\nproduct cut(add(tray, boss(point(30, 20), 12, 10, 2)), hole(point(30, 20, 30), 5, -8, 2))",
    );
    expect(gained / (frustum(6, 6 - 10 * taper, 10) - frustum(2.5, 2.5 - 8 * taper, 8))).toBeCloseTo(1, 3);
  });

  test("a boss that goes to the wall widens towards it, and does not come out of it", async () => {
    const gained = await added("plane xy(3)\nproduct add(tray, boss(point(30, 20), 8, to_wall, 2))");
    expect(gained / frustum(4, 4 + 15 * taper, 15)).toBeCloseTo(1, 3);
  });

  test("so does one that comes to it from outside", async () => {
    const gained = await added("plane flip(xy(0))\nproduct add(tray, boss(point(30, 20, 35), 8, to_wall, 2))");
    expect(gained / frustum(4, 4 + 15 * taper, 15)).toBeCloseTo(1, 3);
  });

  test.each([0, 8])("a rib from Z %d that is drawn through the side walls is trimmed to them", async (level) => {
    const gained = await added(
      `plane xy(${level})\nproduct add(tray, rib(segment(point(25, -10), point(25, 50)), 1.5, to_wall))`,
    );
    expect(gained).toBeCloseTo(1.5 * 36 * (18 - level), 1);
  });

  test("a ring rib, a window and a trim", async () => {
    expect(
      (await added("plane xy(20)\nproduct add(tray, rib(circle(point(30, 20), 10), 2, 5))")) / (PI * 40 * 5),
    ).toBeCloseTo(1, 3);
    const window = "prism(polyline(point(9, 9), point(9, 19), point(29, 9), point(9, 9)), through)";
    expect(await added(`product cut(tray, ${window})`)).toBeCloseTo(-200, 1);
    expect(await added("product trim(tray, xy(5))")).toBeCloseTo(-5 * (60 * 40 - 56 * 36), 1);
  });

  test("keep their names, in copies and through booleans", async () => {
    const product =
      await productOf(`${TRAY}\nplane xy(20)\nleft = boss(point(15, 20), 8, 5)\nright = mirror(left, yz(30))
      product cut(add(tray, left, right), hole(point(30, 20, 0), 4, through))`);
    expect(product.faceNames.toSorted()).toEqual([
      "hole",
      "left",
      "right",
      "sides",
      "sides_inside",
      "sides_rim",
      "top",
      "top_inside",
    ]);
    expect(worst(named(product, "right").flat(), ([x, y]) => Math.max(0, hypot(x - 45, y - 20) - 4))).toBeLessThan(
      0.001,
    );
  });
});

test("a solid that touches itself along an edge is still closed to a reader of STL", async () => {
  const square = (x, y) =>
    `prism(polyline(point(${x}, ${y}), point(${x + 9}, ${y}), point(${x + 9}, ${y + 9}), point(${x}, ${y + 9}), point(${x}, ${y})), through)`;
  const { mesh } = await productOf(`${TRAY}\nproduct cut(tray, ${square(10, 10)}, ${square(19, 19)})`);
  expect(isClosed(mesh)).toBe(true);
});

test("a lid has holes where openings lie within one another, and a program can read area and volume", async () => {
  const trough = `tolerance 0.005\ns = revolve(polyline(point(10, 0, 5), point(10, 0, 0), point(20, 0, 0), point(20, 0, 5)), ${AXIS})`;
  expect(Number(await printed(`${trough}\nprint volume(cap(s)) / pi`))).toBeCloseTo(1500, -0.5);
  expect(Number(await printed(`${trough}\nprint area(s) / pi`))).toBeCloseTo(600, 0);
});

test.each([
  [`${BOX}\nproduct sew(sides, top)`, /do not close: an opening runs through \(.*, 0\)/],
  [`${BOX}\nproduct cap(sides, top, top)`, "3 surfaces meet along one edge"],
  [`${BOX}\nproduct thicken(sides, top, 21)`, "A wall of 21 mm folds over"],
  [`${DOME}\nproduct thicken(dome, 45)`, "A wall of 45 mm folds over"],
  [
    "product cap(extrude(polyline(point(0, 0), point(20, 9), point(20, 0), point(0, 15), point(0, 0)), vector(0, 0, 5)))",
    /passes through itself at \(12.5, 5.6/,
  ],
  [
    `plane xz(0)\nproduct thicken(extrude(rounded(4, point(0, 0), point(30, 0), point(30, 12), point(20, 12), point(14, 3), point(0, 3)), vector(0, 9, 0)), 2)`,
    "The wall passes through itself",
  ],
  [`${TRAY}\nproduct add(tray, boss(point(90, 20), 8, 5))`, /in 2 pieces. The smallest, at \(90, 20, 2.5\)/],
  [`${TRAY}\nproduct add(tray, boss(point(90, 20), 8, to_wall))`, "does not end on the wall all round"],
  [`${TRAY}\nproduct cut(tray, hole(point(90, 20), 8, through))`, "This cuts nothing"],
  [`${TRAY}\nproduct add(tray, hole(point(9, 20), 8, 5))`, "This is for cutting"],
  ["product boss(point(0, 0), 4, 50, 5)", "leaves nothing of one of them"],
])("what cannot be made is refused with its cause: %#", async (body, message) => {
  const alive = liveKernelObjects();
  await expect(productOf(body)).rejects.toThrow(message);
  expect(liveKernelObjects()).toBe(alive);
});
