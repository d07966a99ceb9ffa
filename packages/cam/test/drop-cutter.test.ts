import { placeMesh } from "@toolroom/geometry";
import type { Frame } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { dropCutter } from "../src/drop/drop-cutter.ts";
import { skinOf } from "../src/drop/skin.ts";
import { searchedDrop, trianglesOf } from "./oracles.ts";
import { columnsMesh, random, terrain } from "./parts.ts";

const FLOOR = -100;
const CORNERS = { flat: 0, bull: 1, ball: 3 };

describe.each(Object.entries(CORNERS))("a %s cutter", (_, corner) => {
  const cutter = { radius: 3, corner };

  test.each([1, 2, 3, 4])("rests where a search of every triangle puts it, seed %i", (seed) => {
    const next = random(seed);
    const land = terrain(24, 5, () => -(seed ** 2) * next());
    // Tipping it over gives overhangs and walls of every slope.
    const [cos, sin] = [Math.cos(0.3 * (seed - 1)), Math.sin(0.3 * (seed - 1))];
    const tipped: Frame = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, cos, sin], z: [0, -sin, cos] };
    const mesh = placeMesh(land, tipped);
    const [drop, triangles] = [dropCutter(skinOf(mesh), cutter), trianglesOf(mesh)];
    for (let i = 0; i < 40; i++) {
      const [x, y] = [32 * next() - 16, 32 * next() - 16];
      expect(drop(x, y, FLOOR)).toBeCloseTo(Math.max(FLOOR, searchedDrop(triangles, 3, corner, x, y)), 4);
    }
  });

  test("does not fall through the seams and corners of a level face", () => {
    const drop = dropCutter(skinOf(terrain(16, 8, () => -2)), cutter);
    for (let x = -8; x <= 8; x += 0.5) for (let y = -8; y <= 8; y += 0.5) expect(drop(x, y, FLOOR)).toBe(-2);
  });

  test("hangs on an edge by its rim, and falls once past it", () => {
    const drop = dropCutter(skinOf(columnsMesh([{ x: 0, y: 0, width: 10, length: 10, top: 0 }])), cutter);
    expect(drop(8, 0, FLOOR)).toBeCloseTo(-corner, 6);
    expect(drop(8.0001, 0, FLOOR)).toBe(FLOOR);
  });
});
