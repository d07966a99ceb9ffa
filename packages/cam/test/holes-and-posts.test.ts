import { cutPockets, loadKernel, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { IDENTITY } from "@toolroom/model";
import { describe, expect, test } from "vitest";
import { machine, POSTS, setupSheet } from "../src/index.ts";
import { fit } from "../src/path/fit.ts";
import { pack } from "../src/path/moves.ts";
import { readGcode, readKlartext } from "./controls.ts";
import { least, most } from "./oracles.ts";
import { columnsMesh, finishing, operation, setupFor } from "./parts.ts";
import { gcodeOf } from "./run.ts";

await loadKernel();

const hole = (x, diameter, top, bottom, more = {}) => ({ x, y: 0, diameter, top, bottom, ...more });
const holes = [
  ...[-24, -19, -14].map((x) => hole(x, 3, 0, -20)),
  hole(-2, 14, 0, -6, { purpose: "counterbore" }),
  hole(-2, 9, -6, -20, { purpose: "clearance" }),
  hole(11, 6.8, 0, -15, { purpose: "thread", note: "M8", thread: { diameter: 8, pitch: 1.25, end: -7 } }),
  hole(21, 6, 0, -20, { purpose: "fit", note: "H7/g6" }),
];
const block = columnsMesh([{ x: 0, y: 0, width: 60, length: 20, top: 0 }]);
const drilled = (some) =>
  withKernel((kernel) => {
    const pockets = some.map(({ x, y, diameter, narrowest = diameter, top, bottom }) => ({
      form: {
        kind: "round",
        x,
        y,
        profile: [
          [narrowest, bottom],
          [diameter, top],
        ],
      },
      frame: IDENTITY,
    }));
    return toMesh(cutPockets(kernel, toSolid(kernel, block), { min: [-30, -10, -20], max: [30, 10, 0] }, pockets));
  });
const drill = operation("drill", { deep: 4, peck: 1.5 });
const all = [operation("bore"), drill, operation("ream"), operation("tap")];
const make = (operations, some = holes, changes = {}, mesh = drilled(some)) =>
  machine(setupFor(block, operations, { holes: some, ...changes }), mesh, { milled: block });

const program = make(all);
const cutsBy = (blocks, kind, diameter) =>
  blocks.filter(
    ({ tool, rapid }) =>
      !rapid && program.tools[tool - 1].kind === kind && program.tools[tool - 1].diameter === diameter,
  );
const depthOf = (cuts) => least(cuts.map(({ to }) => to[2]));
const CONE = 1 / Math.tan((70 * Math.PI) / 180);

describe("holes", () => {
  const blocks = readGcode(gcodeOf(program));

  test("each gets the tools for its purpose, and the program passes", () => {
    expect(program.tools.map(({ kind, diameter }) => `${kind} ${diameter}`)).toEqual([
      "flat 10",
      "drill 9",
      "drill 6.8",
      "drill 5.8",
      "drill 3",
      "reamer 6",
      "tap 8",
    ]);
    // The tapped hole is modelled with a flat floor here, which no drill leaves.
    expect([program.findings.map(({ code }) => code), program.verdict.passed]).toEqual([["steel-left"], true]);
    expect(program.verdict.finished).toBeLessThan(0.95);
    expect(program.verdict.removed).toBeGreaterThan(0.99);
  });

  test("a counterbore is milled to its size and depth, and its screw's hole is drilled from its floor", () => {
    const seat = cutsBy(blocks, "flat", 10);
    expect([depthOf(seat), most(seat.map(({ to }) => Math.hypot(to[0] + 2, to[1])))]).toEqual([
      -6,
      expect.closeTo(2, 2),
    ]);
    const [plunge] = cutsBy(blocks, "drill", 9);
    expect(plunge.from[2]).toBe(-5);
    expect(plunge.to[2] + 4.5 * CONE).toBeLessThan(-20);
  });

  test("a blind hole's drill stops on its floor, and the tap goes three pitches past the full thread", () => {
    expect(depthOf(cutsBy(blocks, "drill", 6.8))).toBe(-15);
    expect(depthOf(cutsBy(blocks, "tap", 8))).toBe(-7 - 3 * 1.25);
  });

  test("no tap or reamer goes where nothing has been drilled", () => {
    const { tools, findings } = make([operation("ream"), operation("tap")]);
    expect(tools).toEqual([]);
    expect(findings.filter(({ code }) => code === "hole-left")).toHaveLength(2);
  });

  test("a hole that the part does not have is not drilled", () => {
    const { tools, findings } = make([drill], [holes[0]], {}, block);
    expect([tools, findings[0].message]).toEqual([
      [],
      expect.stringMatching(/Ø3 at X-24 Y0 is left out: steel is in the way/),
    ]);
  });

  test("a drill that is too short fails the program, or leaves its holes if it is to stay within reach", () => {
    const cutters = [{ kind: "drill", diameter: 3, pointAngle: 118, reach: 15, holder: 20 }];
    const with_ = (changes) => make([{ ...drill, ...changes }], holes.slice(0, 3), { cutters });
    expect(with_().findings[0].code).toBe("holder-collision");
    expect(with_({ withinReach: true }).findings[0].message).toMatch(
      /3 holes.* left out: no tool in the library reaches/,
    );
  });

  test("a taper is milled in steps that stay inside it", () => {
    const taper = make([operation("bore")], [hole(0, 12, 0, -3, { narrowest: 6 })]);
    const out = readGcode(gcodeOf(taper))
      .filter(({ to }) => to[2] <= 0)
      .map(({ to }) => Math.hypot(to[0], to[1]) + 2 - (6 + to[2]));
    expect([taper.verdict.passed, most(out)]).toEqual([true, expect.closeTo(0, 2)]);
  });
});

const read = (post, text) => (post === "heidenhain" ? readKlartext : readGcode)(text);

describe.each(POSTS)("the %s post", (post) => {
  const text = gcodeOf(program, post);
  const blocks = read(post, text);

  test("reads back as the moves that were simulated", () => {
    for (const { tool, length, feed } of program.operations) {
      const cuts = cutsBy(blocks, tool.kind, tool.diameter);
      if (tool.kind === "tap" && post === "grbl") continue;
      const path = program.paths[program.operations.findIndex((each) => each.tool === tool)];
      const fed = cuts.reduce((sum, { from, to }) => sum + Math.hypot(...to.map((value, k) => value - from[k])), 0);
      expect(fed / length).toBeCloseTo(1, 2);
      expect(depthOf(cuts)).toBeCloseTo(least([...path.filter((_, i) => i % 4 === 2)]), 3);
      expect(cuts.at(-1).to.slice(0, 2)).toEqual([...path.slice(-4, -2)].map((value) => expect.closeTo(value, 2)));
      if (tool.kind === "tap") expect(cuts.map(({ pitch }) => pitch)).toEqual([1.25, 1.25]);
      else expect(most(cuts.map((cut) => cut.feed))).toBe(feed);
    }
    expect(
      blocks.filter(
        ({ rapid, from, to }) =>
          rapid && Math.min(from[2], to[2]) < 2 && String(from.slice(0, 2)) !== String(to.slice(0, 2)),
      ),
    ).toEqual([]);
  });

  test("pecks three holes, each to its full depth", () => {
    for (const x of [-24, -19, -14]) {
      const pecks = cutsBy(blocks, "drill", 3).filter(({ to }) => to[0] === x);
      expect(pecks).toHaveLength(5);
      expect(depthOf(pecks) + 1.5 * CONE).toBeLessThan(-20);
    }
  });

  test("keeps a 0.05 mm arc valid after rounding, and never makes a circle of it", () => {
    const points = Array.from({ length: 9 }, (_, i) => [
      1.0004 + 0.1037 * Math.cos(i / 16),
      2.0006 + 0.1037 * Math.sin(i / 16),
      -1,
    ]);
    const moves = [{ to: points[8], motion: "cut", arc: { x: 1.0004, y: 2.0006, turn: 1 } }];
    expect(fit(points.slice(0, 7), 0.002).filter(({ arc }) => arc)).toEqual([]);
    const start = [
      { to: [...points[0].slice(0, 2), 50], motion: "rapid" },
      { to: points[0], motion: "entry" },
    ];
    const sections = [{ ...program.plans[0].sections[0], moves: pack([...start, ...moves]) }];
    const arc = read(
      post,
      gcodeOf({ ...program, operations: program.operations.slice(0, 1), plans: [{ sections }] }, post),
    ).filter(({ curved }) => curved);
    expect(arc.reduce((sum, { from, to }) => sum + Math.hypot(to[0] - from[0], to[1] - from[1]), 0)).toBeCloseTo(
      0.052,
      2,
    );
  });

  test.each(["a) M30 (", "x\nG0 Z-50\n9 L Z-50 FMAX", "=1+1", "<b>x</b> ~", "../x", "%;"])(
    "keeps the name %j as text",
    (name) => {
      const plans = program.plans.map(({ sections }) => ({
        sections: sections.map((section) => ({ ...section, name })),
      }));
      const named = gcodeOf({ ...program, name, plans }, post);
      expect(read(post, named)).toEqual(blocks);
      expect([named.split("\n").length, named.match(/%/g)]).toEqual([text.split("\n").length, text.match(/%/g)]);
    },
  );

  test("writes no exponent, no negative zero, and, in G-code, no length without its point", () => {
    const code = text.replace(/\(.*\)|;.*/g, "");
    expect(code).not.toMatch(/\de|-0\.?(\s|$)/);
    expect(code).toMatch(post === "heidenhain" ? /Z\+50 / : /Z50\.\n/);
    if (post !== "heidenhain") expect(code.match(/[XYZIJKRQF]-?\d+(\s|$)/g)).toBeNull();
  });
});

test("GRBL gets no word that it lacks, and its taps are left to the hand", () => {
  const text = gcodeOf(program, "grbl");
  const codes = new Set(text.replace(/\(.*\)/g, "").match(/[GM][\d.]+|%/g));
  expect([...codes].sort()).toEqual("G0 G1 G17 G21 G3 G40 G53 G54 G90 G94 M3 M30 M5 M8 M9".split(" "));
  expect(text).toMatch(/\(Tap 1 by hand/);
});

test("Fanuc and Haas are framed, offset each tool, and differ in how they tap", () => {
  const [fanuc, haas] = [gcodeOf(program, "fanuc"), gcodeOf(program, "haas")];
  expect(fanuc).toMatch(/^%\nO\d{4}\n[^a-z]*M29 S\d+\nG98 G84 [^a-z]*M30\n%\n$/);
  expect([haas.includes("M29"), /^%\nO\d{5}\n/.test(haas)]).toEqual([false, true]);
  for (const { number } of program.tools)
    expect(haas).toMatch(new RegExp(`T${number} M6\n[^GT]*G0 X\\S+ Y\\S+\nG0 G43 H${number} Z50\\.`));
});

test("Klartext names its program at both ends, and gives the stock", () => {
  expect(gcodeOf(program, "heidenhain")).toMatch(
    /^0 BEGIN PGM cavity MM\n1 BLK FORM 0.1 Z X-30 Y-10 Z-20\n2 BLK FORM 0.2 X\+30 Y\+10 Z\+0\n.*END PGM cavity MM\n$/s,
  );
});

test("the set-up sheet gives the origin, the stock, every tool and the times", () => {
  const sheet = setupSheet({ ...program, name: "a\nb" }, setupFor(block, [finishing()]));
  expect(sheet).toMatch(/^SET-UP SHEET: a b\n.*top face up.*X0 Y0 at its middle.*60 x 20 x 20 mm.*Time +[\d.]+ min/s);
  expect(sheet).toMatch(
    /7 +Ø8 tap, pitch 1.25 +48 .*tap, Ø8 tap, pitch 1.25 +7 +268 +335 {2}.*No Toolroom program has been run on a machine/s,
  );
});
