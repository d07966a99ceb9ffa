import { placedProduct, revive, withCascade } from "@toolroom/brep";
import { loadKernel, meshBox, meshVolume } from "@toolroom/geometry";
import { IDENTITY } from "@toolroom/model";
import { expect, test } from "vitest";
import { formShape } from "../../brep/src/forms.ts";
import { compoundOf, facesOf, isValid, volumeOf } from "../../brep/src/shapes.ts";
import { chosenBody } from "../src/index.ts";
import { boxFaces, read } from "./files.ts";
import { StepFile } from "./step-file.ts";

function stepOf(items) {
  const file = new StepFile();
  file.product("Lid", items(file));
  return String(file);
}

/** A turned part as the kernel writes it, with curves on its surfaces. With `kept`, only those faces, and not sewn. */
const turnedStep = (profile, kept?) =>
  withCascade((cascade) => {
    const { occ, keep } = cascade;
    const solid = formShape(cascade, { form: { kind: "round", x: 0, y: 0, profile }, frame: IDENTITY });
    const writer = keep(new occ.STEPControl_Writer());
    occ.Interface_Static.SetIVal("write.surfacecurve.mode", 1);
    keep(writer.Model(true));
    const shape = kept ? compoundOf(cascade, kept(facesOf(cascade, solid), cascade)) : solid;
    writer.Transfer(shape, "STEPControl_AsIs", true, keep(new occ.Message_ProgressRange()));
    writer.Write("/test.step");
    return new TextDecoder().decode(occ.FS.readFile("/test.step"));
  });

/** Expects one valid exact solid of this volume, and a mesh of it. Gives the kinds of repair. */
async function expectHealed(text, volume, within = 1e-3) {
  const { bodies, repairs } = await read(text, "lid.step");
  expect(bodies.length).toBe(1);
  expect(meshVolume(bodies[0].mesh) / volume).toBeCloseTo(1, 2);
  const placed = await placedProduct({ solids: bodies[0].solids }, IDENTITY);
  const [valid, found] = await withCascade((cascade) =>
    [isValid, volumeOf].map((of) => of(cascade, revive(cascade, placed))),
  );
  expect(valid).toBe(true);
  expect(Math.abs(found - volume)).toBeLessThan(within);
  return repairs.map(({ kind }) => kind);
}

/** A block of 20 × 20 × 10 whose top is given as rectangles, each as its corner and its size. */
const toppedBlock = (tops) => [
  ...boxFaces([20, 20, 10]).toSpliced(1, 1),
  ...tops.map(([x, y, width, depth]) => boxFaces([width, depth, 10], [x, y, 0])[1]),
];

const holed = (side) =>
  toppedBlock([
    [0, 0, 9, 20],
    [9 + side, 0, 11 - side, 20],
    [9, 0, side, 9],
    [9, 9 + side, side, 11 - side],
  ]);

test.each([
  [
    "a sliver 0.08 mm wide",
    toppedBlock([
      [0, 0, 9, 20],
      [9.08, 0, 10.92, 20],
    ]),
  ],
  ["a face 0.7 mm across", holed(0.7)],
])("a solid that has lost %s is patched, and says so", async (_, faces) => {
  expect(
    await expectHealed(
      stepOf((file) => [file.solid(faces)]),
      4000,
    ),
  ).toEqual(["patched"]);
});

test("a narrow strip that lies apart in the file is sewn in, and not taken for a hole", async () => {
  const strip = [0, 10].map((y) => boxFaces([0.08, 10, 10], [9, y, 0])[1]);
  const rest = toppedBlock([
    [0, 0, 9, 20],
    [9.08, 0, 10.92, 20],
  ]);
  const text = stepOf((file) => [file.sheet(strip), ...rest.map((face) => file.sheet([face]))]);
  expect(await expectHealed(text, 4000)).toEqual([]);
});

test("a lost face that could hide a feature is not guessed", async () => {
  await expect(
    read(
      stepOf((file) => [file.solid(holed(2))]),
      "lid.step",
    ),
  ).rejects.toThrow(/holes too large to fill/);
});

test("a sliver lost from a round wall is patched", async () => {
  const text = await turnedStep(
    [
      [20, 0],
      [20, 10],
    ],
    (faces, { occ, keep }) => {
      const surface = keep(new occ.Geom_CylindricalSurface(keep(new occ.gp_Ax3()), 10));
      const wall = (...bounds) => keep(keep(new occ.BRepBuilderAPI_MakeFace(surface, ...bounds, 1e-7)).Face());
      const ends = faces.filter((face) => keep(new occ.BRepAdaptor_Surface(face, true)).GetType() === "GeomAbs_Plane");
      return [...ends, wall(0, 1, 0, 5), wall(0, 1, 5.08, 10), wall(1, 2 * Math.PI, 0, 10)];
    },
  );
  expect(await expectHealed(text, 1000 * Math.PI, 0.01)).toEqual(["patched"]);
});

const STEPPED = [
  [20, 0],
  [20, 5],
  [10, 5],
  [10, 12],
];

test("faces that are not sewn become one exact solid", async () => {
  expect(await expectHealed(await turnedStep(STEPPED, (faces) => faces), 675 * Math.PI)).toEqual([]);
});

test("curves on surfaces that are astray are worked out again", async () => {
  const text = await turnedStep(STEPPED);
  let n = 0;
  const astray = text.replace(
    /(CARTESIAN_POINT\('',\([^,()]+,)([^,()]+)\)/g,
    (_, head, v) => `${head}${(Number(v) + (n++ % 3) * 0.7).toFixed(6)})`,
  );
  expect(n).toBeGreaterThan(5);
  expect(await expectHealed(astray, 675 * Math.PI)).toEqual([]);
});

test("a face offset from a spline with a kink in its knots is kept", async () => {
  const poles = [-1, 10, 21].flatMap((x) => [-1, 21].map((y) => `(${x}.,${y}.,7.)`));
  const records = [
    ...poles.map((pole, i) => `#${9001 + i}=CARTESIAN_POINT('',${pole});`),
    "#9000=B_SPLINE_SURFACE_WITH_KNOTS('',1,1,((#9001,#9002),(#9003,#9004),(#9005,#9006)),.UNSPECIFIED.,.F.,.F.,.F.,(2,1,2),(2,2),(0.,0.5,1.),(0.,1.),.UNSPECIFIED.);",
  ];
  let planes = 0;
  const text = stepOf((file) => [file.solid(boxFaces([20, 20, 10]))])
    .replace(/PLANE\('',#\d+\)/g, (plane) => (++planes === 2 ? "OFFSET_SURFACE('',#9000,3.,.F.)" : plane))
    .replace("DATA;", `DATA;\n${records.join("\n")}`);
  expect(await expectHealed(text, 4000)).toEqual([]);
});

test("bodies of loose faces are numbered by their first faces, after those that are closed", async () => {
  const boxes = [30, 0, 60, 15].map((x) => boxFaces([5, 5, 5], [x, 0, 0]));
  const loose = [0, 1, 2, 3, 4, 5].flatMap((face) => (face ? boxes.toReversed() : boxes).map((box) => box[face]));
  const text = stepOf((file) => [...loose.map((face) => file.sheet([face])), file.ball(1)]);
  const { bodies } = await read(text, "lid.step");
  expect(bodies.map(({ mesh }) => Math.round(meshBox(mesh).min[0]))).toEqual([-1, 30, 0, 60, 15]);
});

test("chosen bodies are united exactly", async () => {
  const { bodies } = await read(
    stepOf((file) => [file.ball(5), file.solid(boxFaces([10, 10, 10]))]),
    "lid.step",
  );
  await loadKernel();
  const placed = await placedProduct({ solids: chosenBody(bodies, [1, 2], "lid.step").solids }, IDENTITY);
  const volume = await withCascade((cascade) => volumeOf(cascade, revive(cascade, placed)));
  expect(volume).toBeCloseTo(1000 + (7 / 8) * (4 / 3) * Math.PI * 125, 3);
});
