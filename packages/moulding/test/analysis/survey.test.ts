import { findFaces, loadKernel, meshVolume, placeMesh } from "@toolroom/geometry";
import {
  IDENTITY,
  type Mesh,
  norm,
  type Plastic,
  SIDES,
  type Side,
  subtract,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { beforeAll, describe, expect, test } from "vitest";
import {
  judgeMouldability,
  measureSurface,
  type Survey,
  sidesInSteel,
  surveyAlong,
  wallQuantile,
} from "../../src/analysis/index.ts";
import { cup, cupOf, model, trayOf, turn } from "./solids.ts";

beforeAll(loadKernel);

const surveyOf = (mesh: Mesh, pull: Vec3 = [0, 0, 1]) => surveyAlong(mesh, measureSurface(mesh, findFaces(mesh)), pull);

const areaOf = ({ areas, sides }: Survey, side: Side, given = sides) =>
  areas.reduce((sum, area, patch) => sum + (SIDES[given[patch]] === side ? area : 0), 0);

function wallNear({ patches, thickness }: Survey, point: Vec3): number {
  const distances = thickness.map((_, patch) => norm(subtract(triangleCentre(patches, patch), point)));
  return thickness[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
}

const windowed = () => model((solids) => trayOf(solids).subtract(solids.cube([10, 4, 5]).translate([20, -1, 4])));

describe("a survey", () => {
  test("of a tray with a side window covers it once, and finds each side's area", () => {
    const survey = surveyOf(windowed());
    expect(meshVolume(survey.patches)).toBeCloseTo(60 * 40 * 15 - 56 * 36 * 13 - 10 * 2 * 5, 1);
    const sides: Side[] = ["cavity", "core", "either", "trapped"];
    const [inner, outer, window] = [2 * (56 + 36) * 13 - 50, 2 * (60 + 40) * 15 - 50, 2 * (10 + 5) * 2];
    expect(sides.map((side) => areaOf(survey, side))).toEqual(
      [60 * 40, 60 * 40 + inner, outer, window].map((area) => expect.closeTo(area, 0)),
    );
    expect(survey.projectedArea / 2400).toBeCloseTo(1, 2);
  });

  test("finds the part of one large triangle that lies under a ledge", () => {
    const ledge = model((solids) =>
      solids.union([solids.cube([60, 40, 2]), solids.cube([2, 40, 10]), solids.cube([9, 40, 2]).translate([0, 0, 8])]),
    );
    expect(areaOf(surveyOf(ledge), "trapped") / (40 * (7 + 6 + 7))).toBeCloseTo(1, 1);
  });

  test("takes its sides from the steel once there is some", () => {
    const survey = surveyOf(windowed());
    const halves = (from: number) =>
      model((solids) => solids.cube([80, 60, 30]).translate([-10, -10, from]).subtract(trayOf(solids)));
    const head = model((solids) => solids.cube([10, 2, 5]).translate([20, 0, 4]));
    const sides = sidesInSteel(survey, IDENTITY, [
      { side: "action", mesh: head },
      { side: "core", mesh: halves(-16) },
      { side: "cavity", mesh: halves(14) },
    ]);
    expect([areaOf(survey, "either", sides), areaOf(survey, "action", sides)]).toEqual([0, expect.closeTo(60, 0)]);
    expect(areaOf(survey, "cavity", sides) / (2400 + 200)).toBeCloseTo(1, 1);
  });

  test("of a cup with no draft, tilted 37° in single precision, finds no undercut", () => {
    const tilt = turn([1, 2, 0], 37, [200, 0, 0]);
    const survey = surveyOf(placeMesh(cup(), tilt), tilt.z);
    expect(areaOf(survey, "trapped")).toBe(0);
    expect(wallQuantile(survey, 0.5)).toBeCloseTo(2, 2);
  });

  test("of a ball parts it at the equator, and reads its diameter", () => {
    const survey = surveyOf(model((solids) => solids.sphere(10, 64)));
    const wrong = survey.sides.filter(
      (side, patch) => SIDES[side] !== (triangleCentre(survey.patches, patch)[2] > 0 ? "cavity" : "core"),
    );
    expect([wrong.length, wallQuantile(survey, 0.01)]).toEqual([0, expect.closeTo(20, 0)]);
  });

  test("gives draft with its sign", () => {
    const degrees = new Set(Array.from(surveyOf(cup(2, 3)).draft, (draft) => Math.round(draft * 10) / 10));
    expect(degrees).toEqual(new Set([90, 3, -3, -90]));
  });

  test("reads the wall at a rim and beside an edge, a rib at its tip, and the heavy root under the rib", () => {
    const survey = surveyOf(model((solids) => trayOf(solids).add(solids.cube([1.6, 36, 8]).translate([29.2, 2, 5]))));
    const places: Vec3[] = [
      [15, 20, 15],
      [15, 1, 0],
      [15, 0, 0.2],
      [30, 20, 5],
      [29.2, 20, 9],
    ];
    expect(places.map((place) => wallNear(survey, place))).toEqual(
      [2, 2, 2, 1.6, 1.6].map((mm) => expect.closeTo(mm, 1)),
    );
    // A ball on the outer face that touches both corners of the root: wall + (rib / 2)² / wall.
    const overRib = survey.thickness.filter((_, patch) => {
      const [x, y, z] = triangleCentre(survey.patches, patch);
      return z === 15 && Math.abs(x - 30) < 1 && Math.abs(y - 20) < 15;
    });
    expect(Math.max(...overRib)).toBeCloseTo(2 + 0.8 ** 2 / 2, 1);
  });
});

describe("the report", () => {
  const ABS: Plastic = { name: "ABS", shrinkage: [0.4, 0.5, 0.7], density: 1.05, wall: [1.1, 3.6], draft: [0.5, 1] };
  const PP: Plastic = { ...ABS, name: "PP", wall: [0.6, 3.8] };
  const judge = (survey: Survey, plastic = ABS, evidence = {}) =>
    judgeMouldability({
      survey,
      plastic,
      nominalWall: wallQuantile(survey, 0.5),
      voids: [],
      undercuts: [],
      ...evidence,
    });
  const faults = (...given: Parameters<typeof judge>) =>
    judge(...given).flatMap(({ code, grade }) => (grade === "green" ? [] : `${grade} ${code}`));

  test.each([
    [2, 1, []],
    [2, 0.5, ["amber draft"]],
    [2, 0, ["red draft"]],
    [5, 2, ["red thick-wall"]],
  ])("on a cup with %f mm walls and %f° of draft is %j", (wall, draft, expected) => {
    expect(faults(surveyOf(cup(wall, draft)))).toEqual(expected);
  });

  test("is red for a cup whose hollow faces the cavity", () => {
    const mesh = cup(2, 1);
    expect(faults(surveyAlong(mesh, surveyOf(mesh), [0, 0, -1]))).toEqual(["red grip"]);
  });

  test("depends on the plastic", () => {
    const thin = surveyOf(cup(0.8, 2));
    expect([faults(thin, ABS), faults(thin, PP)]).toEqual([["red thin-wall"], []]);
    expect(judge(thin)[0].message).toMatch(/0\.8 mm, is under the 1\.1 mm that ABS needs/);
  });

  test("points at a heavy boss", () => {
    const bossed = model((solids) => cupOf(solids, 2, 2).add(solids.cylinder(15, 5, 5.5, 32).translate([0, 0, 14])));
    const [first, second] = judge(surveyOf(bossed));
    expect([first, second]).toMatchObject([
      { code: "thick-wall", grade: "amber" },
      { code: "even-wall", grade: "amber" },
    ]);
    expect(Math.hypot(...(first.at ?? [99]).slice(0, 2))).toBeLessThan(5.6);
  });

  test("is amber for an undercut only once side actions form it, and red for a sealed hollow", () => {
    const survey = surveyOf(windowed());
    const [window, film] = [2, 0.03].map((depth) => [{ depth, volume: 100, at: [1, 15, 7] }]);
    const gradeOf = (undercuts, unformed) =>
      judge(survey, ABS, { undercuts, unformed }).find(({ code }) => code === "undercut").grade;
    expect([undefined, window, film, []].map((unformed) => gradeOf(window, unformed))).toEqual([
      "red",
      "red",
      "amber",
      "amber",
    ]);
    expect(gradeOf(film, film)).toBe("amber");
    expect(faults(survey, ABS, { voids: [0.2] })).toContain("red void");
  });
});
