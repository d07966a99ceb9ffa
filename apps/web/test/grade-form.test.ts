import { expect, test } from "vitest";
import { gradeFrom, textsOf } from "../src/editor/library/grade-form.ts";

const typed = (texts) =>
  gradeFrom((name) => ({ name: "Acme 100", family: "ABS", shrinkageAlong: "0.5", unit: "g", ...texts })[name] ?? "");

test("figures are read as a data sheet prints them, and shown again as they were read", () => {
  const grade = typed({
    ...{ density: " 1,05 ", shrinkageAlong: "0,4 – 0,7", melt: "220 to 260", mould: "60" },
    ...{
      rate: "19",
      temperature: "220",
      load: "10",
      viscosity: "240\t100\t650,5\r\n\r\n240, 1000, 170\n260;1000;120\n",
    },
  });
  expect(grade).toMatchObject({
    ...{ density: 1.05, shrinkageAlong: 0.55, melt: [220, 260], mould: [60, 60] },
    flowRate: { rate: 19, unit: "g", temperature: 220, load: 10 },
  });
  expect(grade.viscosity.join(" ")).toBe("240,100,650.5 240,1000,170 260,1000,120");
  expect(typed(textsOf(grade))).toEqual(grade);
});

test.each([
  [{ modulus: "2,300" }, "write 2,300 as 2300 or 2.300"],
  [{ modulus: "2.300" }, "Tensile modulus, MPa: must be a number from 5"],
  [{ density: "heavy" }, 'Density, g/cm³: "heavy" is not a number'],
  [{ shrinkageAlong: "-0.5" }, "Shrinkage along, %"],
  [{ rate: "19" }, "Tested at, °C: must be a number"],
  [{ viscosity: "240 100 650\n240 1000" }, "Viscosity points, point 2: must be °C, 1/s and Pa·s"],
])("%j is refused", (texts, why) => expect(() => typed(texts)).toThrow(why));
