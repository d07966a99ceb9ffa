import { Box3, Vector3 } from "three";
import { afterAll, expect, test } from "vitest";
import { Camera } from "../src/view/camera.ts";

globalThis.matchMedia = () => ({ matches: true });
afterAll(() => Reflect.deleteProperty(globalThis, "matchMedia"));

const cube = (side) => new Box3().setFromCenterAndSize(new Vector3(), new Vector3().setScalar(side));

/** How far the view reaches to take in a cube's furthest corner: under 1 if it is all in sight. */
function reachAfter(framed, was, now) {
  const camera = new Camera(null, () => {});
  camera.fit(cube(framed));
  camera.refit(cube(was), cube(now));
  camera.advance(cube(now));
  camera.eye.updateMatrixWorld();
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
    new Vector3(...[1, 2, 4].map((bit) => (i & bit ? now : -now) / 2)).project(camera.eye),
  );
  return Math.max(...corners.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]));
}

test("a mould that was all in sight is framed again when it doubles or halves, and not for a small edit", () => {
  const framed = reachAfter(200, 200, 200);
  expect(framed).toBeLessThan(1);
  for (const side of [100, 400]) expect(reachAfter(200, 200, side)).toBeCloseTo(framed, 6);
  expect(reachAfter(200, 200, 210)).toBeGreaterThan(1.04 * framed);
});

test("someone who is looking at a detail is left there", () => {
  expect(reachAfter(100, 200, 300)).toBeGreaterThan(2);
});
