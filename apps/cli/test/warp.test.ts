import { readFileSync, writeFileSync } from "node:fs";
import { writeStl } from "@toolroom/formats";
import { formMesh } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { toolroom, workingFolder } from "./toolroom.ts";

workingFolder();

test("simulate packs and warps a grade from its file, and a warmer cavity bows a plate by the formula", async () => {
  const grade = { name: "Acme 100", family: "ABS", shrinkageAlong: 0.3, shrinkageAcross: 0.6, expansion: 88.2 };
  writeFileSync("grade.json", JSON.stringify(grade));
  writeFileSync(
    "plate.stl",
    writeStl(formMesh({ kind: "block", x: 0, y: 0, width: 200, length: 100, from: 0, to: 2 })),
  );
  const args = ["--gate", "0,0,2", "--material", "grade.json", "--cavity-warmer", "10", "--hold", "60"];
  await toolroom("simulate", "plate.stl", "--out", "bow", ...args);
  const { material, simulation } = JSON.parse(readFileSync("bow/report.json", "utf8"));
  expect([material, Object.keys(simulation.warpBy)]).toEqual(["Acme 100", ["shrinkage", "cooling", "orientation"]]);
  // Its corners are two thirds of their sag above its mean plane.
  expect(simulation.warpBy.cooling / ((2 / 3) * 2.756)).toBeCloseTo(1, 1.5);
  expect(readFileSync("bow/simulation/fields.vtu", "utf8")).toMatch(/"volumetricShrinkage".*"sink".*"warpCooling"/s);

  writeFileSync("grade.json", JSON.stringify({ ...grade, density: 1050 }, null, 1));
  expect((await toolroom("simulate", "plate.stl", "--out", "bow", ...args)).stderr).toContain(
    "grade.json, line 7: density is wrong",
  );
});
