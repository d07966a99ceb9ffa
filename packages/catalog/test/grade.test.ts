import { gradeSchema, meltVolumeRate, plasticFrom, plasticOf, viscosityAt } from "@toolroom/model";
import { expect, test } from "vitest";
import { loadCatalog } from "../src/index.ts";

const { plastics } = loadCatalog();
const SHEET = { name: "Acme 100", family: "ABS", shrinkageAlong: 0.6 };
const made = (more) => plasticFrom(gradeSchema.parse({ ...SHEET, ...more }), plastics);
const [abs] = plastics;

test("a Newtonian melt leaves the indexer as Poiseuille says", () => {
  const law = { n: 0.5, tau: 1e16, D1: 500, D2: 300, A1: 1e-9, A2: 50 };
  const pressure = (2.16 * 9.81) / (Math.PI * 0.004775 ** 2);
  const flow = (Math.PI * 0.0010475 ** 4 * pressure) / (8 * 500 * 0.008);
  expect(meltVolumeRate(law, 200, 2.16) / (600e6 * flow)).toBeCloseTo(1, 3);
});

test("a grade flows at its sheet's rate, by mass or by volume", () => {
  const rateOf = (unit) => {
    const { flow } = made({ flowRate: { rate: 8, unit, temperature: 220, load: 10 } });
    return meltVolumeRate(flow.viscosity, 220, 10);
  };
  expect(rateOf("cm3")).toBeCloseTo(8, 2);
  expect(rateOf("g")).toBeCloseTo(8 / abs.flow.density, 2);
});

test.each(plastics.map(({ name }) => name))("points from another %s give its viscosity between them", (family) => {
  const { flow, process } = plastics.find(({ name }) => name === family);
  const { n, tau, D1, A1 } = flow.viscosity;
  const truth = { ...flow.viscosity, n: 0.9 * n, tau: 1.5 * tau, D1: 5 * D1, A1: 1.02 * A1 };
  const viscosity = [-15, 15].flatMap((by) =>
    [10, 100, 1000, 10_000].map((rate) => [process.melt + by, rate, viscosityAt(truth, process.melt + by, rate)]),
  );
  const law = made({ family, viscosity, shrinkageAcross: 1 }).flow.viscosity;
  for (const rate of [30, 3000])
    expect(viscosityAt(law, process.melt, rate) / viscosityAt(truth, process.melt, rate)).toBeCloseTo(1, 1.5);
});

test("one point sets the level, and keeps the family's thinning", () => {
  const law = made({ viscosity: [[240, 1000, 150]] }).flow.viscosity;
  expect(viscosityAt(law, 240, 1000)).toBeCloseTo(150, 1);
  expect(law.n).toBeCloseTo(abs.flow.viscosity.n, 3);
});

test("a grade has its sheet's figures, and says which are its family's", () => {
  const more = { shrinkageAlong: 0.2, shrinkageAcross: 0.5, density: 1.2, modulus: 5500, melt: [240, 260] };
  const plastic = made(more);
  expect(plastic).toMatchObject({
    ...{ name: "Acme 100", density: 1.2, shrinkage: [0.2, 0.35, 0.5], directional: { along: 0.2, across: 0.5 } },
    process: { melt: 250, modulus: 5500, mould: abs.process.mould },
    flow: { melt: [240, 260], viscosity: abs.flow.viscosity },
  });
  expect(plastic.tait.solid.b1 * 1.2).toBeCloseTo(abs.tait.solid.b1 * abs.density, 9);
  expect(plastic.source).toMatch(/generic ABS: viscosity, yield stress, expansion, mould temperature/);
  // A copy that a concurrent choice has left behind is not the product's plastic.
  expect(plasticOf({ plastic: "PP", grade: SHEET }, { plastics }).name).toBe("PP");
});

test.each([
  [{ name: "abs" }, "is a built-in plastic"],
  [{ family: "PEEK" }, 'There is no plastic "PEEK"'],
  [{ family: "PA66-GF30" }, "give the shrinkage across"],
  [{ density: 1050 }, "from 0.8 to 2.5"],
  [{ density: 2.2 }, "density of 2.2 g/cm³ is unlike ABS"],
  [{ melt: [260, 220] }, "the least first"],
  [{ melt: [400, 440] }, "400 to 440 °C is unlike ABS"],
  [{ mould: [80, 100] }, "would hardly cool to 90 °C"],
  [{ eject: 140 }, "is soft down to 132 °C"],
  [{ flowRate: { rate: 10, unit: "g", temperature: 120, load: 10 } }, "does not flow at 120 °C"],
  [{ flowRate: { rate: 500, unit: "g", temperature: 220, load: 1 } }, "Check the test's temperature and load"],
  [{ viscosity: [[240, 1000, 0.2]] }, "is unlike ABS"],
  [{ viscosity: [100, 1000].map((rate) => [240, rate, rate / 2]) }, "does not fit the other points"],
])("%j is refused", (more, why) => expect(() => made(more)).toThrow(why));
