import { readFileSync, writeFileSync } from "node:fs";
import { writeStl } from "@toolroom/formats";
import { formMesh } from "@toolroom/geometry";
import { expect, test } from "vitest";
import { toolroom, workingFolder } from "./toolroom.ts";

workingFolder();
writeFileSync("strip.stl", writeStl(formMesh({ kind: "block", x: 0, y: 0, width: 300, length: 20, from: 0, to: 1 })));
const simulate = (...args) => toolroom("simulate", "strip.stl", "--out", "out", ...args);

test("simulate reports a short shot, and what the melt did not reach", async () => {
  const probes = ["--probe", "-140,0,1", "--probe", "140,0,1"];
  const { code, stderr } = await simulate(
    "--gate",
    "-150,0,0.5",
    "--flow-rate",
    "5",
    "--max-pressure",
    "40",
    ...probes,
  );
  expect([code, stderr]).toEqual([0, expect.stringContaining("error: A short shot")]);
  const { simulation, checks } = JSON.parse(readFileSync("out/report.json", "utf8"));
  expect(checks.map(({ code }) => code)).toEqual(["short-shot"]);
  expect(simulation.pressure).toBe(40);
  // 10 mm of the strip is 200 mm³.
  expect(simulation.probes[0].arrival).toBeCloseTo(200 / 5000, 1);
  expect(simulation.probes[1]).toEqual({ arrival: null, pressure: 0 });
  const fields = readFileSync(`out/${simulation.fields}`, "utf8");
  const pressures = /Name="pressure"[^>]*>([^<]*)/.exec(fields)[1].split(" ");
  expect(fields).toContain(`NumberOfPoints="${pressures.length}" NumberOfCells="${simulation.triangles}"`);
});

test("build --simulate needs a product", async () => {
  expect(await toolroom("build", "--out", "bare", "--simulate")).toMatchObject({ code: 2 });
});

test.each([
  [["--gate", "0,0"], "is not a point"],
  [["--gate", "0,0,50"], "off the product"],
  [["--gate", "0,0,1", "--melt", "350"], "outside the range of ABS"],
])("simulate refuses %j", async (args, why) => {
  expect(await simulate(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(why) });
});

test("a report of no simulation is refused", async () => {
  const { code, stderr } = await toolroom("build", "strip.stl", "--out", "out", "--reports");
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining("add --simulate")]);
});
