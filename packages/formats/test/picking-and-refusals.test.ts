import { revive, withCascade } from "@toolroom/brep";
import { meshVolume } from "@toolroom/geometry";
import type { Mesh } from "@toolroom/model";
import { strToU8 } from "fflate";
import { expect, test } from "vitest";
import { readFaces } from "../../brep/src/boundary/read.ts";
import { startOf } from "../../brep/src/boundary/topology.ts";
import { BadEdges, readProduct, summarise, UnitNeeded } from "../src/index.ts";
import { archive, box, boxFaces, igesFile, meshXml, modelXml, read, readTriangles } from "./files.ts";
import { StepFile } from "./step-file.ts";

function stepOf(items: (file: StepFile) => string[], unit?: "none") {
  const file = new StepFile(unit);
  file.product("Lid", items(file));
  return { bytes: strToU8(String(file)), fileName: "lid.step" };
}

const cornersOf = ({ positions, indices }: Mesh, triangle: number) =>
  [...indices.subarray(triangle * 3, triangle * 3 + 3)].map((v) => [...positions.subarray(v * 3, v * 3 + 3)]);

test.each([0.1, 0.005])("a ball meshed to %f mm lies that close to its face, and not far closer", async (tolerance) => {
  const { bodies } = await readProduct({ ...stepOf((file) => [file.ball(20)]), tolerance });
  const shortfall = 20 - Math.cbrt((3 * meshVolume(bodies[0].mesh)) / (4 * Math.PI));
  expect(shortfall).toBeLessThan(tolerance);
  expect(shortfall).toBeGreaterThan(tolerance / 10);
});

test.each([0, Number.NaN, 5])("a tolerance of %f is refused, with the range", async (tolerance) => {
  await expect(readProduct({ ...stepOf((file) => [file.ball(1)]), tolerance })).rejects.toThrow(/0.001 to 0.5 mm/);
});

test("two faces in one plane stay two, beside a ball whose poles lose triangles to repair", async () => {
  const [bottom, , ...walls] = boxFaces([4, 2, 3], [50, 0, 0]);
  const halves = [50, 52].map((x) => boxFaces([2, 2, 3], [x, 0, 0])[1]);
  const { bodies } = await readProduct(stepOf((file) => [file.ball(5), file.solid([bottom, ...halves, ...walls])]));
  const [ball, { mesh, faces = new Uint32Array() }] = bodies;
  expect([new Set(ball.faces).size, ball.faces?.length]).toEqual([1, ball.mesh.indices.length / 3]);
  expect(new Set(faces).size).toBe(7);
  const onTop = (from: number, to: number) =>
    new Set(faces.filter((_, t) => cornersOf(mesh, t).every(([x, y, z]) => z === 3 && x >= from && x <= to && y >= 0)));
  expect([onTop(50, 52).size, onTop(52, 54).size]).toEqual([1, 1]);
  expect(onTop(50, 52)).not.toEqual(onTop(52, 54));
});

test("loose IGES faces become one exact solid, whose faces keep their triangles", async () => {
  const loose = boxFaces([1, 2, 3]).map((face, i) => (i % 2 ? face : face.toReversed()));
  const [{ mesh, faces, solids }] = (await read(igesFile(loose, "2,2HMM"), "lid.igs")).bodies;
  expect(new Set(faces).size).toBe(6);
  const exact = await withCascade((cascade) => readFaces(cascade, revive(cascade, solids[0])));
  faces.forEach((face, t) => {
    const corners = exact[face].wires.flat().map((coedge) => String(startOf(coedge).at));
    expect(corners).toEqual(expect.arrayContaining(cornersOf(mesh, t).map(String)));
  });
});

test("a refused mesh comes with its surface and exactly the rim of its hole", async () => {
  const refusal = await readTriangles(box([10, 10, 10]).toSpliced(2, 2)).catch((error: unknown) => error);
  if (!(refusal instanceof BadEdges)) throw refusal;
  expect(refusal.surface.indices.length / 3).toBe(10);
  const middles = [0, 6, 12, 18].map((at) =>
    [0, 1, 2].map((k) => (refusal.edges[at + k] + refusal.edges[at + 3 + k]) / 2),
  );
  expect([refusal.edges.length, middles.map(String).sort()]).toEqual([24, ["0,5,10", "10,5,10", "5,0,10", "5,10,10"]]);
});

test("a STEP file with no unit is a question, not a fault", async () => {
  await expect(readProduct(stepOf((file) => [file.ball(1)], "none"))).rejects.toBeInstanceOf(UnitNeeded);
});

test("reading says what it is doing", async () => {
  const stages: string[] = [];
  await readProduct(
    stepOf((file) => [file.solid(boxFaces([1, 2, 3]))]),
    (stage) => stages.push(stage),
  );
  expect(stages).toEqual([
    "Reading 1 MB of STEP",
    "Meshing its faces to 0.015 mm",
    "Checking and repairing 12 triangles",
  ]);
});

test("a sealed hollow is listed with its body, and is no body itself", async () => {
  const hollow = box([2, 2, 2], [4, 4, 4]).map((face) => face.toReversed());
  expect(summarise(await readTriangles([...box([10, 10, 10]), ...hollow])).bodies).toMatchObject([
    { volume: 992, voids: [8] },
  ]);
});

const [lid, around, within] = [box([10, 10, 10]), box([30, 30, 30], [-5, -5, -5]), box([2, 2, 2], [4, 4, 4])];
const setting = (key: string, value: string) => `<metadata key="${key}" value="${value}"/>`;
const prusa = (ranges: [first: number, last: number, type: string][]) =>
  archive({
    "3D/3dmodel.model": modelXml(
      `<object id="1">${meshXml([...lid, ...around, ...within])}</object>`,
      '<item objectid="1"/>',
    ),
    "Metadata/Slic3r_PE_model.config": `<config><object id="1">${ranges
      .map(
        ([first, last, type]) =>
          `<volume firstid="${first}" lastid="${last}">${setting("name", "Lid.stl")}${setting("volume_type", type)}</volume>`,
      )
      .join("")}</object></config>`,
  });
const bambu = archive({
  "3D/3dmodel.model": modelXml(
    `${[lid, around, within].map((faces, i) => `<object id="${i + 1}">${meshXml(faces)}</object>`).join("")}
     <object id="4"><components>${[1, 2, 3].map((id) => `<component objectid="${id}"/>`).join("")}</components></object>`,
    '<item objectid="4"/>',
  ),
  "Metadata/model_settings.config": `<config><object id="4">${["normal_part", "modifier_part", "negative_part"]
    .map((subtype, i) => `<part id="${i + 1}" subtype="${subtype}">${setting("name", "Lid.STL")}</part>`)
    .join("")}</object></config>`,
});

test.each([
  [
    "PrusaSlicer",
    prusa([
      [0, 11, "ModelPart"],
      [12, 23, "ParameterModifier"],
      [24, 35, "NegativeVolume"],
    ]),
  ],
  ["Bambu Studio", bambu],
])("a %s project gives its product by name, without modifiers and less its negative volume", async (_, bytes) => {
  expect(summarise(await read(bytes, "plate.3mf"))).toMatchObject({
    bodies: [{ name: "Lid", volume: 992 }],
    repairs: [expect.stringMatching(/1 printing aid/), expect.stringMatching(/^Cut away 1 negative volume/)],
  });
});

test("slicer settings written for another mesh drop no triangle", async () => {
  expect(summarise(await read(prusa([[0, 11, "ModelPart"]]), "plate.3mf")).size).toEqual([30, 30, 30]);
});
