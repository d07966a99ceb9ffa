import { colourScale, IDENTITY, mapIn } from "@toolroom/model";
import { expect, test } from "vitest";
import { studyReport } from "../src/index.ts";
import { paintMap } from "../src/reports/map-picture.ts";
import { Raster } from "../src/reports/raster.ts";

/** A wall of 100 × 50 that faces −Y, and a small one before it. */
const positions = Float32Array.of(0, 0, 0, 100, 0, 0, 100, 0, 50, 0, 0, 50, 60, -5, 10, 90, -5, 10, 90, -5, 40);
const mesh = { positions, indices: Uint32Array.of(4, 5, 6, 0, 1, 2, 0, 2, 3) };
const study = { mesh, fields: { pressure: Float32Array.of(0, 100, 100, 0, 5, 5, 5) } };

test("each pixel has its legend's colour for the nearest face, and right is right", () => {
  const [raster, scale] = [new Raster(mesh, [0, -1, 0], 200, 120), colourScale([study], "pressure")];
  const pixels = paintMap(raster, mapIn(study, "pressure"), scale);
  const bandAt = (x, z) => {
    const [across, down] = raster.project([x, 0, z]).map(Math.round);
    const pixel = down * 200 + across;
    const unlit = [...pixels.subarray(3 * pixel, 3 * pixel + 3)].map((each) => each / raster.lightAt(pixel));
    return scale.colours.findIndex((colour) =>
      Buffer.from(colour.slice(1), "hex").every((each, k) => Math.abs(each - unlit[k]) < 2),
    );
  };
  expect([bandAt(15, 25), bandAt(55, 5), bandAt(85, 45), bandAt(85, 15)]).toEqual([1, 5, 8, 0]);
  expect(raster.project([100, 0, 50]).slice(0, 2)).toEqual([196, 12]);
  expect([...pixels.subarray(0, 3)]).toEqual([255, 255, 255]);
});

test("a short shot's report has two pictures of each map, a warp's too", async () => {
  const figures = {
    ...{ filled: 0.6, fillTime: 1, pressure: 150, clampForce: 9, peak: { pressure: 150, clampForce: 9 } },
    ...{ frontTemperature: [180, 230], feed: { pressure: 20 }, weldLines: [], airTraps: [[1, 0, 1]] },
  };
  const result = {
    ...{ mesh, figures, frame: IDENTITY, plastic: "ABS", settings: [], sides: [], gates: [[0, 0, 0]] },
    fields: { ...study.fields, arrival: Float32Array.of(0, 1, Number.NaN, 1, 0, 0, 0) },
    warp: { total: positions.map((mm) => mm / 100) },
    curve: [{ time: 1, pressure: 150 }],
    limits: { pressure: 150 },
  };
  const pdf = Buffer.from(await studyReport(result, [], { project: "Крышка (2) \\" })).toString("latin1");
  expect([pdf.slice(0, 5), pdf.match(/\/Subtype \/Image/g).length]).toEqual(["%PDF-", 6]);
});
