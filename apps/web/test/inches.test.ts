import { evaluate } from "@toolroom/expressions";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editedInInches, typedInInches, withInchFractions } from "../src/editor/inch-typing.ts";

const mm = (source) => evaluate(source, { value: () => 100 });

test.each([
  ["2", 50.8],
  [" 2,5 ", 63.5],
  [".125", 3.175],
  ["3/8", 9.525],
  ["1 1/4", 31.75],
  ["-1 1/4", -31.75],
  ['1 1/4"', 31.75],
  ["1/4 in", 6.35],
  ["1¼", 31.75],
  ["−1 ¼″", -31.75],
  ["−1 1⁄4", -31.75],
  ["⅜”", 9.525],
  ["3/8''", 9.525],
  ["2.5 Inches", 63.5],
  ["width * ½", 50],
  ["4^½", 50.8],
  ["2 + 1/2", 63.5],
  ["30mm", 30],
  ["2 * 10mm", 20],
  ["width / 2", 50],
  ['width - 1/2"', 87.3],
  ["2 * (width + 1in)", 250.8],
  ["max(width, 0)", 100],
  ["width * sin(30)", 50],
])("in inches, %s is %d mm", (typed, value) => expect(mm(typedInInches(typed))).toBeCloseTo(value, 9));

test.each([
  ["width + 1", "Give 1 its unit"],
  ["1in + 2", "Give 2 its unit"],
  ["(width - 0.5) / 2", "Give 0.5 its unit"],
  ["ceil(width, 10)", "Give 10 its unit"],
  ["width > 4in ? 2 : 1in", "Give 2 its unit"],
  ["1-1/4", "write 1 1/4 or 1 - 1/4"],
  ["1-¼", "write 1 ¼ or 1 - ¼"],
  ["1.5½", 'Unexpected "½"'],
  ["1,500", "could be"],
  ['1/0"', "over zero"],
])("in inches, %s is refused", (typed, reason) => expect(() => typedInInches(typed)).toThrow(reason));

test("a length alone is stored in millimetres", () => {
  expect(["2.5", '2.5"', "1 1/4"].map(typedInInches)).toEqual(["63.5", "63.5", "31.75"]);
});

test("a fraction of an inch is one in millimetres too", () => {
  expect(mm(withInchFractions('10 + 3/8"'))).toBeCloseTo(19.525, 9);
  expect(mm(withInchFractions("1¼”"))).toBeCloseTo(31.75, 9);
  expect(mm(withInchFractions("3/8"))).toBe(0.375);
  expect(mm(withInchFractions("10-1/4"))).toBe(9.75);
  expect(() => withInchFractions('10-1/4"')).toThrow('write 10 1/4" or 10 - 1/4"');
});

test("whatever is stored means the same when it is opened in inches and typed back (seed 3)", () => {
  const { sum } = fc.letrec((tie) => ({
    leaf: fc.oneof(
      fc.constantFrom("width", "2in"),
      fc.integer({ min: 1, max: 9999 }).map((n) => String(n / 10)),
    ),
    sum: fc.oneof(
      { maxDepth: 3 },
      tie("leaf"),
      fc.tuple(tie("sum"), fc.constantFrom(..."+-*"), tie("sum")).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(tie("sum"), tie("leaf")).map(([a, b]) => `${a} / ${b}`),
      fc.tuple(tie("sum"), tie("sum")).map(([a, b]) => `max(${a}, ${b})`),
    ),
  }));
  const property = fc.property(sum, (stored) => {
    expect(mm(typedInInches(editedInInches(stored)))).toBeCloseTo(mm(stored), 5);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
  expect(["63.5", "60", "ceil(width + 20, 10)"].map(editedInInches)).toEqual([
    "2.5",
    "60mm",
    "ceil(width + 20mm, 10mm)",
  ]);
});
