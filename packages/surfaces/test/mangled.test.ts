import { ExpressionError, evaluate, parse } from "@toolroom/expressions";
import { liveKernelObjects } from "@toolroom/geometry";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ShapeError } from "../src/index.ts";
import { KEYWORDS, VOCABULARY, WORDS } from "../src/text/index.ts";
import { defined, example, isClosed, run } from "./programs.ts";

const SEED = Number(process.env.MANGLE_SEED ?? 1982);
const SCALE = Number(process.env.MANGLE_SCALE ?? 1);

const TOKEN = /[\p{L}_][\p{L}\d_]*|[\d.]+|\s+|./gsu;
const NUMBERS = ["0", "-1", "1", "0.005", "0.02", "3", "45", "180", "360", "4999", "1e9", "1e-9", "1e999"];
const JUNK = [
  ..."()(),,=#+-*/^?:!\"'[]$\\\n\t\0é∞💥",
  "::",
  "\r\n",
  "\uD800",
  "__proto__",
  ...KEYWORDS,
  ...WORDS,
  ...NUMBERS,
];

/** Most slips stop a program at once, so half of these keep it readable: they swap a token for another of its kind. */
function mangle(source, slips) {
  const tokens = source.replace(/#.*/g, "").match(TOKEN);
  const ofKind = (pattern, next = /^/) =>
    [...tokens.keys()].filter((i) => pattern.test(tokens[i]) && next.test(tokens[i + 1] ?? ""));
  for (const [kind, a, b] of slips) {
    const pick = (list, n = a) => list[n % list.length] ?? 0;
    const [i, j] = [a % tokens.length, b % tokens.length];
    const names = ofKind(/^\p{L}/u, /^[,)]/);
    if (kind === 0) tokens.splice(i, 1 + (b % 3), " ");
    else if (kind === 1) tokens.splice(i, b % 2, pick(JUNK, b));
    else if (kind === 2) tokens.splice(i, 0, ...tokens.slice(j, j + 30));
    else if (kind === 3) tokens.length = i + 1;
    else if (kind <= 6) tokens[pick(ofKind(/^\d/))] = pick(NUMBERS, b);
    else if (kind === 7) tokens[pick(names)] = tokens[pick(names, b)];
    else tokens[pick(ofKind(/^\p{L}/u, /^\(/))] = pick([...VOCABULARY.keys()], b);
  }
  return tokens.join("");
}

const mangled = (sources) =>
  fc
    .tuple(
      fc.constantFrom(...sources),
      fc.array(fc.noBias(fc.tuple(fc.nat(8), fc.nat(), fc.nat())), { minLength: 1, maxLength: 3 }),
    )
    .map(([source, slips]) => mangle(source, slips));

const SOURCES = [
  example("saddle-cover"),
  defined(`a = point(0, 0)\nb = point(20, 0)\nc = point(20, 15, 3)\nd = point(0, 15)
    s = coons(arc(a, b, 30, cw), spline(b, point(22, 8, 2), c), segment(c, d), polyline(d, point(-2, 7), a), cubic)
    t = offset(s, 1)\nk = intersection(s, yz(10), a)\nprint area(ruled(k, move(k, vector(0, 0, 4))))
    product add(thicken(s, 1), boss(point(10, 7, -3), 4, to_wall, 1))`),
  defined(`plane xz(0)\nfoot = point(9, 0)\ntop = point(0, 7)\nside = quarter(foot, point(9, 7), top)\nplane xy(0)
    rail = ellipse(point(0, 0), 9, 6)\ndome = scaled(side, rail, side, top)
    product cut(cap(dome), prism(part(circle(point(1, 1), 2), 0, 1), through, 2), rib(segment(foot, polar(4, 90)), 1, 2))`),
  defined(
    `parameter r = 8\nplan = arc_about(point(0, 0), point(r, 0), point(0, r))\nplane xz(0)
    edge = cylinders(plan, arc(point(0, 12), point(12, 0), 12, cw))\naxis = line(point(0, 0, 0), vector(0, 0, 1))
    parting rotated(segment(along(edge, 0), along(plan, 0)), plan, segment(along(edge, 1), along(plan, 1)), edge)
    for i = 1 to 3 step 2\n print twice(i) + curve_length(chain(plan, turn(plan, axis, 90)))\nend
    product trim(sew(revolve(circle(point(r, 0), 2), axis, 360)), flip(xy(1)))`,
    "macro twice(n)\n if n > 0\n return 2 + twice(n - 1)\n end\n return 0\nend",
  ),
];
const OPTIONS = { tolerance: 0.5, work: 300_000 };

test(`a mangled program gives a closed result or an error with its place (seed ${SEED})`, async () => {
  const alive = liveKernelObjects();
  for (const source of SOURCES) await run(source, OPTIONS);
  const seen = { results: 0, faults: new Set() };
  await fc.assert(
    fc.asyncProperty(mangled(SOURCES), async (source) => {
      const outcome = await run(source, OPTIONS).catch((error) => error);
      if (!(outcome instanceof Error)) {
        seen.results++;
        if (outcome.product) expect(isClosed(outcome.product.mesh) && outcome.product.volume > 0).toBe(true);
        return;
      }
      if (!(outcome instanceof ShapeError)) throw outcome;
      expect(outcome.column - 1).toBeLessThanOrEqual(source.split("\n")[outcome.line - 1].length);
      expect(outcome.message).toMatch(/^line \d+, column \d+: \S/);
      expect(outcome.message).not.toMatch(/NaN|undefined|\[object/);
      seen.faults.add(outcome.problem.replace(/[-\d.]+|".*"/g, "").slice(0, 25));
    }),
    { seed: SEED, numRuns: 400 * SCALE, endOnFailure: true },
  );
  expect(liveKernelObjects()).toBe(alive);
  expect(seen.results).toBeGreaterThan(20);
  expect(seen.faults.size).toBeGreaterThan(50);
});

test(`a mangled expression gives a number, or an error that has its place if it is one of syntax (seed ${SEED})`, () => {
  const sources = [
    "ceil(cavity_insert::height + 20, 10)",
    "base::width > 300 && !(a <= 1,5) ? 40 : -2^3",
    "1.5in + [a-plate]::top / sqrt(hypot(3, 4°))",
  ];
  const seen = { numbers: 0, malformed: 0 };
  fc.assert(
    fc.property(mangled(sources), (source) => {
      let tree: unknown;
      try {
        tree = parse(source);
        expect(evaluate(source, { value: () => 7 })).toSatisfy(Number.isFinite);
        seen.numbers++;
      } catch (error) {
        if (!(error instanceof ExpressionError)) throw error;
        if (tree) return;
        expect(error.syntax.at).toBeLessThanOrEqual(source.length);
        seen.malformed++;
      }
    }),
    { seed: SEED, numRuns: 3000 * SCALE },
  );
  expect(Math.min(seen.numbers, seen.malformed)).toBeGreaterThan(300);
});
