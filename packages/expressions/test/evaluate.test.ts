import fc from "fast-check";
import { expect, test } from "vitest";
import { ExpressionError, evaluate, interpolate } from "../src/index.ts";

const scope = {
  value(name) {
    if (name === "d") return 8;
    throw new ExpressionError(`no ${name}`);
  },
};

test.each([
  ["1 + 2 * 3", 7],
  ["10 - 4 - 3", 3],
  ["-2 ^ 2", -4],
  ["2 ^ 3 ^ 2", 512],
  ["2 ^ -1", 0.5],
  ["1.5 * d", 12],
  ["0.5in", 12.7],
  ['2" + 1 cm', 60.8],
  ["1e3um", 1],
  ["sin(30deg)", 0.5],
  ["cos(pi * 1rad)", -1],
  ["ceil(0.1 * 3, 0.1)", 0.3],
  ["ceil(61, 10) + floor(69, 10)", 130],
  ["mod(-1, 4)", 3],
  ["0.1 + 0.2 == 0.3", 1],
  ["d > 6 && !(d > 10) ? 1 : 2", 1],
  ["d < 6 ? 1 : d < 10 ? 2 : 3", 2],
  ["d == 8 || missing", 1],
  ["12,5", 12.5],
  ["0,125 * d", 1],
  ["max(1,5)", 5],
  ["3 × 4 − 6 ÷ 2\u00a0", 9],
])("%s is %d", (source, value) => expect(evaluate(source, scope)).toBeCloseTo(value, 12));

test.each([
  ["", "Enter a number"],
  ["1 +", "Expected a number or a name at the end"],
  ["(1 + 2", 'Expected ")" at the end'],
  ["1 2", 'Expected an operator at column 3, not "2"'],
  ["3 ft", '"ft" is not a unit'],
  ["1,500", "could be 1.500 or 1500"],
  ["1 $ 2", 'Unexpected "$" at column 3'],
  ["1 / (d - 8)", "Division by zero"],
  ["sqrt(-4)", "sqrt(-4) has no value"],
  ["tan(90)", "tan(90) has no value"],
  ["clamp(1)", "clamp takes 3 arguments, not 1"],
  ["constructor(1)", 'no function "constructor"'],
  ["1e999", "not a finite number"],
  [`${"(".repeat(100)}1${")".repeat(100)}`, "Nested more than"],
  ["1+".repeat(600), "at most 1000 characters"],
])("%s is refused", (source, message) => expect(() => evaluate(source, scope)).toThrow(message));

test("random arithmetic, written with the fewest brackets, equals its tree (seed 1)", () => {
  const OPERATORS = { "+": [1, (a, b) => a + b], "-": [1, (a, b) => a - b], "*": [2, (a, b) => a * b] };
  const bracketed = (node, level) => (node.level < level ? `(${node.text})` : node.text);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      fc.integer({ min: 0, max: 20 }).map((value) => ({ value, text: String(value), level: 3 })),
      fc.tuple(tie("tree"), fc.constantFrom(...Object.keys(OPERATORS)), tie("tree")).map(([left, sign, right]) => {
        const [level, apply] = OPERATORS[sign];
        return {
          value: apply(left.value, right.value),
          text: `${bracketed(left, level)} ${sign} ${bracketed(right, level + 1)}`,
          level,
        };
      }),
    ),
  }));
  fc.assert(
    fc.property(tree, ({ text, value }) => evaluate(text, scope) === value),
    { seed: 1, numRuns: 500 },
  );
});

test("any text gives a finite number or an expression error (seed 2)", () => {
  const pieces = fc.constantFrom(..."0123456789.,()+-*/^?:<>=!&|[] d".split(""), "max", "::", "in", "e", "😀");
  const outcomes = new Set();
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 8 }), (source) => {
      try {
        expect(Number.isFinite(evaluate(source, scope))).toBe(true);
        outcomes.add("value");
      } catch (error) {
        expect(error).toBeInstanceOf(ExpressionError);
        outcomes.add("error");
      }
    }),
    { seed: 2, numRuns: 3000 },
  );
  expect(outcomes.size).toBe(2);
});

test("text takes the values of its braces", () => expect(interpolate("M{d} × {d * 2.5}", scope)).toBe("M8 × 20"));
