import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseShape, previewShape, ShapeError } from "../src/index.ts";
import { adding, applyEdits, coordinateText, renaming, withValues } from "../src/text/edits.ts";
import { KEYWORDS, VOCABULARY, WORDS } from "../src/text/index.ts";
import { defined, example, preview, printed, run } from "./programs.ts";

describe("a program", () => {
  test("is read from the top down: macros come later, take arguments, and share their names", async () => {
    const macros = "macro first\n a = 2\n second(a + 1)\nend\nmacro second(n)\n local a = 100\n b = n * a\nend";
    expect(await printed("first\nprint a + b", macros)).toBe("302");
  });

  test("has loops, conditions and recursion that ends", async () => {
    const macros = "macro factorial(n)\n if n <= 1\n return 1\n else\n return n * factorial(n - 1)\n end\nend";
    expect(await printed("sum = 0\nfor i = 5 to 1 step -2\n sum = sum + factorial(i)\nend\nprint sum", macros)).toBe(
      "127",
    );
    expect(await printed("n = 0\nfor t = 0 to 0.3 step 0.1\n n = n + 1\nend\nprint n")).toBe("4");
  });

  test("does arithmetic in the expression language", async () => {
    expect(await printed("print ceil(1.5in + 2^3, 10) + (0.1 + 0.2 == 0.3 ? sin(30) : 1 / 0)")).toBe("50.5");
    expect(await printed("print max(1, # one\n  2)")).toBe("2");
  });

  test("is saved with the project's values, and then gives the same result with no project", async () => {
    const body = "parameter length = 100 # overall\nparameter width = 7\nprint length + width * spare - base::x ^ 2";
    const values = new Map([
      ["length", 200.00001],
      ["base::x", -3],
      ["spare", -2],
    ]);
    const saved = withValues(parseShape(defined(body)), values);
    expect(saved).toContain("parameter length = 200.00001 # overall\nparameter width = 7\n");
    expect((await run(saved)).printed[0].text).toMatch(/= 177$/);
  });

  test("takes the project's values over its own, and only those that it is given", async () => {
    const source = defined("parameter length = 100\nparameter width = 7\nprint length + width + base::width + spare");
    const values = new Map([
      ["length", 200],
      ["base::width", 30],
      ["spare", 1000],
    ]);
    expect((await run(source, { values })).printed).toEqual([
      { line: 4, text: "length + width + base::width + spare = 1237" },
    ]);
    await expect(run(source, { values: new Map([["length", "length has no value"]]) })).rejects.toThrow(
      "line 2, column 1: length has no value.",
    );
  });

  test.each(["process", "globalThis", "constructor", "__proto__", "toString()", "eval(1)", "constructor(1)"])(
    "cannot reach %s",
    async (name) => {
      await expect(printed(`print ${name}`)).rejects.toThrow(
        /^line 2, column 7: (Neither the program nor|There is no function)/,
      );
    },
  );

  test("gives the same with Windows line ends, tabs and a byte-order mark", async () => {
    const source = example("saddle-cover");
    const saved = `\uFEFF${source.replaceAll("  ", "\t").replaceAll("\n", " \r\n")}`;
    // A patch is a function, and no two of those are equal.
    expect(JSON.stringify(await run(saved))).toBe(JSON.stringify(await run(source)));
  });
});

test.each([
  ["", "line 1, column 1: The program has no definition."],
  ["define a\n  x = 1\nmacro b\nend", "line 1, column 1: This define has no end."],
  ["define a\nend\nx = 1", "line 3, column 1: This is outside the definition"],
  ["define a\nend\nmacro b\nend\nmacro b\nend", "line 5, column 1: b is already a macro, at line 3."],
  [defined("  p = point(1, 2\n  q = 3"), 'line 2, column 12: This "(" is never closed.'],
  [defined("  p = point(1,\n    2 +* 3)"), 'line 3, column 8: Expected a number or a name, not "*".'],
  [defined("  p = 2 $ 3"), 'line 2, column 9: Unexpected "$".'],
  [defined("  h\uFFFDhe = 2 # f\uFFFDr"), "line 2, column 4: This character cannot be read. Save the file as UTF-8."],
  [defined("  plane = xy(0)"), "line 2, column 3: plane is a word of the language."],
  [defined("  upper_surface"), "line 2, column 3: upper_surface is not described yet. Add a macro upper_surface."],
  [defined("  width = 4\n  a = 1 + widht"), /^line 3, column 11: .* named "widht". Did you mean width\?$/],
  [defined("  a = b\n  b = 1"), "line 2, column 7: b has no value here"],
  [defined("  a = 3 + 1 / (2 - 2)"), "line 2, column 11: Division by zero."],
  [
    defined("  c = circle(5, 5)"),
    "line 2, column 14: circle needs a point here, not a number. Write circle(centre, radius).",
  ],
  [defined("  c = circle(point(0, 0), -5)"), "line 2, column 27: The radius must be from"],
  [
    defined("  c = arc(point(0, 0), point(30, 0), 10)"),
    "line 2, column 7: The ends are 30 mm apart, so the radius must be at least 15, not 10.",
  ],
  [defined("  a = point(0, 0) + point(1, 1)"), 'line 2, column 7: "+" has no meaning between a point and a point.'],
  [defined("  require 3 > 4"), "line 2, column 11: The program requires 3 > 4."],
  [
    defined("root(4)\nroot(-4)", "macro root(n)\n  r = sqrt(n)\nend"),
    "line 6, column 7: sqrt(-4) has no value. This is in root, as used at line 3.",
  ],
  [
    defined(
      "a = point(0, 0)\nb = point(9, 0)\ns = coons(segment(a, b), segment(b, point(9, 9)), segment(point(9, 9.5), a), a)",
    ),
    "line 4, column 5: Boundaries 2 and 3 do not meet: (9, 9, 0) is 0.5 mm from (9, 9.5, 0).",
  ],
  [defined("again", "macro again\n  again\nend"), "line 5, column 3: Macros are nested more than 32 deep."],
  [defined("for i = 1 to 1e9\nend"), "line 2, column 1: A loop may turn at most 10000 times."],
  [defined(`# ${"x".repeat(100_000)}`), "A program may have at most 100000 characters."],
  [
    defined("c = circle(point(0, 0), 9)\nfor i = 1 to 99\nc = chain(c, c)\nend"),
    "line 4, column 5: A curve may have at most 500 pieces.",
  ],
  [
    defined("p = point(1, 0)\nfor i = 1 to 99\np = scale(p, 1000)\nend"),
    "line 4, column 5: This reaches more than 5000 mm",
  ],
  [
    defined("a = deep(30)", `macro deep(n)\nreturn n ? deep(n - 1)${" + 1".repeat(200)} : 0\nend`),
    "This is nested too deep.",
  ],
  [
    defined(
      `g = boss(point(0, 0), 9, 1)\nfor i = 1 to 20\ng = group(g, rib(segment(point(i, 0), point(i, 50)), 0.5, 9), rib(segment(point(0, i), point(50, i)), 0.5, 8))\nend\nproduct g`,
    ),
    "line 6, column 1: The program takes too much work.",
  ],
  [defined("fork(30)", "macro fork(n)\nif n\nfork(n - 1)\nfork(n - 1)\nend\nend"), "The program takes too much work."],
])("a fault has its line, column and cause: %#", async (source, message) => {
  const error = await run(source, { work: 500_000 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ShapeError);
  expect(error.message).toMatch(message);
});

describe("pointing in the view", () => {
  test("finds the call that made a surface, also from its mirror image and its other side", async () => {
    const source = defined(
      "wall = extrude(arc(point(9, 0), point(-9, 0), 9), vector(0, 0, 5))\nproduct thicken(wall, mirror(wall, xz(0)), 1)",
    );
    const { faces } = await previewShape(parseShape(source));
    expect(faces).toHaveLength(6);
    for (const { span } of faces) expect(source.slice(span.from, span.to)).toMatch(/^extrude\(.*5\)\)$/);
  });

  test.each([
    ["point(10, -2.5)", "point(-10, -22.5)"],
    ["point(a + 5, a - 1in)", "point(a - 15, a - 45.4)"],
    ["point(2 * a, (4))", "point(2 * a, (-16))"],
    ["point(a - (4), -(3))", "point(a - (4), -(3))"],
    ["point(a - 2 * 3, -2^2)", "point(a - 2 * 3, -2^2)"],
  ])("moves %s to %s, and changes no expression", async (from, to) => {
    const body = (point) => `a = 3\nplane yz(1)\np = ${point}`;
    const [{ at, coordinates }] = (await preview(body(from))).handles;
    const edits = coordinates.map((each) => ({ ...each.span, insert: coordinateText(each, each.value - 20) }));
    expect(applyEdits(defined(body(from)), edits)).toBe(defined(body(to)));
    const [moved] = (await preview(body(to))).handles;
    for (const k of [0, 1, 2])
      expect(moved.at[k]).toBeCloseTo(
        coordinates.reduce((sum, { axis }) => sum - 20 * axis[k], at[k]),
        9,
      );
  });

  test.each([0, 1, 2])("adds a curve through the points drawn on plane %d, and disturbs nothing", async (axis) => {
    const points = [
      [1, 2, 3],
      [9, 8, 4],
      [20, 2, 17],
      [30, 25, 9],
    ].map((point, i) => (i < 3 ? point.with(axis, 5) : point));
    const source = "define a # comment\ncurve1 = 1\nprint point(1, 2)\nend";
    const edited = applyEdits(source, adding(parseShape(source), { kind: "polyline", axis, level: 5, points }));
    const { curves, printed } = await previewShape(parseShape(edited));
    expect(edited).toContain("curve2 = polyline(");
    expect(curves[0].points).toEqual(points);
    expect(printed[0].text).toMatch(/\(1, 2, 0\)$/);
  });
});

test("renaming a parameter changes where it is read, and nothing else", () => {
  const source = (name) => defined(`parameter ${name} = 1 # a\nb = ${name} + base::a + area(${name})`);
  expect(applyEdits(source("a"), renaming(parseShape(source("a")), "a", "span"))).toBe(source("span"));
});

test("the reference has every function and word, and its programs run", async () => {
  const page = readFileSync(new URL("../../../docs/reference/shapes.md", import.meta.url), "utf8");
  const code = page.match(/`[^`\n]+`/g).join(" ");
  expect([...VOCABULARY.keys()].filter((name) => !new RegExp(`\\b${name}\\(`).test(code))).toEqual([]);
  expect([...KEYWORDS, ...WORDS].filter((word) => !new RegExp(`\\b${word}\\b`).test(code))).toEqual([]);
  const programs = [...page.matchAll(/```\n(define .*?)```/gs)];
  expect(programs.length).toBeGreaterThan(0);
  for (const [, source] of programs) await run(source, { tolerance: 0.3 });
});
