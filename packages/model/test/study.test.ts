import fc from "fast-check";
import { expect, test } from "vitest";
import { bandsOf, colourScale, decodeStudy, encodeStudy, endOf, mapIn, scaleOver, stepAt } from "../src/index.ts";

const mesh = { positions: Float32Array.of(0, 0, 0, 100, 0, 0, 0, 50, 0), indices: Uint32Array.of(0, 1, 2) };
const withField = (name, values) => ({ mesh, fields: { [name]: Float32Array.from(values) } });

test("a scale covers any range in few enough steps, seed 7", () => {
  const value = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((each) => Number(each.toFixed(6)));
  const covers = (a, b, most) => {
    const [least, greatest] = [Math.min(a, b), Math.max(a, b)];
    const [scale, noise] = [scaleOver(least, greatest, most), 2e-5 * Math.max(Math.abs(a), Math.abs(b))];
    return scale.count <= most && scale.from <= least + noise && endOf(scale) >= greatest - noise;
  };
  fc.assert(fc.property(value, value, fc.integer({ min: 2, max: 10 }), covers), { seed: 7 });
});

test("two studies get one scale, which places that the melt has not reached do not spoil", () => {
  const studies = [withField("arrival", [0.21, Number.NaN, 0.5]), withField("arrival", [0.3, 0.7, 1.08])];
  const scale = colourScale(studies, "arrival");
  const bands = bandsOf(scale);
  expect([bands.length, bands[0].label, bands.at(-1).label]).toEqual([9, "1 to 1.1", "0.2 to 0.3"]);
  expect(bands[8 - stepAt(scale, 0.55)]).toEqual({ label: "0.5 to 0.6", colour: scale.colours[3] });
  expect(colourScale(studies, "pressure")).toBeUndefined();
});

test("a peak at the gate is in an open band, and an even field has one colour", () => {
  const shear = [90_000, ...Array.from({ length: 200 }, (_, i) => 5 * i)];
  expect(bandsOf(colourScale([withField("shearRate", shear)], "shearRate"))[0].label).toBe("Over 800");
  expect(colourScale([withField("thickness", [2, 2.000001, 1.999999])], "thickness").count).toBe(1);
});

test("a warp's causes are lengths, on the scale of the largest", () => {
  const moves = (by) => Float32Array.of(0, 0, 0, 0.3 * by, 0, 0.4 * by, 0, 0, 0);
  const study = { mesh, fields: {}, warp: { total: moves(1), cooling: moves(0.1) } };
  expect(mapIn(study, "warp-cooling").values[1]).toBeCloseTo(0.05);
  expect(endOf(colourScale([study], "warp-cooling"))).toBeCloseTo(0.5);
});

test("a study comes through its bytes whole", () => {
  const view = Float32Array.of(9, 1, Number.NaN, 3).subarray(1);
  const study = { findings: [{ message: "230 °C" }], result: { mesh, fields: { arrival: view }, gates: [[1, 2, 3]] } };
  expect(decodeStudy(encodeStudy(study).buffer)).toEqual(study);
});
