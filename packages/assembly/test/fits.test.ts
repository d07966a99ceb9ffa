import { expect, test } from "vitest";
import { deviations, fitOf } from "../src/index.ts";

// Published deviations, in micrometres.
test.each([
  [25, "H7", 21, 0],
  [25, "g6", -7, -20],
  [6, "g6", -4, -12],
  [6.01, "g6", -5, -14],
  [3, "k6", 6, 0],
  [30, "k6", 15, 2],
  [10, "m6", 15, 6],
  [20, "f7", -20, -41],
  [100, "h6", 0, -22],
  [500, "H7", 63, 0],
  [25, "G7", 28, 7],
  [25, "F8", 53, 20],
  [25, "js6", 6.5, -6.5],
])("%d %s is %d/%d", (size, name, upper, lower) => expect(deviations(size, name)).toEqual({ upper, lower }));

test("a fit has its play and its kind", () => {
  expect(fitOf(25, "H7/g6")).toMatchObject({ play: { least: 7, most: 41 }, kind: "clearance" });
  expect(fitOf(10, " H7 m6")).toMatchObject({ play: { least: -15, most: 9 }, kind: "transition" });
});

test.each([
  [25, "H7/z6", '"z6" is not a known class'],
  [25, "g6/H7", "hole's class and then"],
  [501, "H7/g6", "up to 500 mm"],
])("%d %s is refused", (size, classes, message) => expect(() => fitOf(size, classes)).toThrow(message));
