import { type Cascade, described, exactHalves, readBack } from "@toolroom/brep";
import { meshBox, meshVolume } from "@toolroom/geometry";
import { boxSize, TOLERANCE } from "@toolroom/model";
import { expect } from "vitest";
import { readFaces } from "../../brep/src/boundary/read.ts";
import { meshShape } from "../../brep/src/mesh.ts";
import { compoundOf, facesOf, isValid, solidsOf, vec3Of, volumeOf } from "../../brep/src/shapes.ts";
import { RepairLog } from "../../formats/src/repair/log.ts";
import { weldEqual } from "../../formats/src/repair/weld.ts";
import { findParting, plainHalves } from "../../moulding/src/split/split-product.ts";

/** mm of steel round the product. */
const STEEL = 15;

/** The mesh's split of an exact product. */
export function planFor(cascade: Cascade, product) {
  const impression = weldEqual(meshShape(cascade, product, TOLERANCE.usual), new RepairLog());
  const { min, max } = meshBox(impression);
  const block = { min: min.map((at) => Math.floor(at - STEEL)), max: max.map((at) => Math.ceil(at + STEEL)) };
  const parting = findParting(impression);
  const { surface, cavity, core } = plainHalves(parting, block);
  const trapped = parting.undercuts.reduce((sum, mesh) => sum + meshVolume(mesh), 0);
  return { impression, surface, block, plain: { cavity, core }, parting, trapped };
}

export function halvesOf(cascade: Cascade, product, plan = planFor(cascade, product)) {
  const halves = exactHalves(cascade, product, plan);
  if (halves instanceof Error) throw halves;
  return { ...halves, plan };
}

/** Each piece is one valid solid with small tolerances, as read from its own STEP. Together with the product they fill the block. */
export function expectToFillBlock(cascade: Cascade, product, pieces, block) {
  const widestIn = (piece) =>
    Math.max(...readFaces(cascade, piece).flatMap(({ wires }) => wires.flat().map(({ edge }) => edge.tolerance)));
  // As in an export, the curves on the faces are written where a reader does not find them again.
  const reread = pieces.map((piece) => {
    const lean = readBack(cascade, described(cascade, piece));
    return widestIn(lean) < 0.01 ? lean : readBack(cascade, described(cascade, piece, true));
  });
  for (const piece of reread) {
    expect([solidsOf(cascade, piece).length, isValid(cascade, piece)]).toEqual([1, true]);
    expect(widestIn(piece)).toBeLessThan(0.01);
  }
  const filled = [product, ...reread].reduce((sum, shape) => sum + volumeOf(cascade, shape), 0);
  expect(Math.abs(filled / boxSize(block).reduce((a, b) => a * b) - 1)).toBeLessThan(1e-4);
}

/** By the kernel's own measure, the middle of every face of the product is within 0.001 mm of a piece's face. */
export function expectToMould(cascade: Cascade, product, pieces) {
  const { occ, keep } = cascade;
  const gauge = keep(new occ.BRepExtrema_DistShapeShape());
  gauge.LoadS2(
    compoundOf(
      cascade,
      pieces.flatMap((piece) => facesOf(cascade, piece)),
    ),
  );
  meshShape(cascade, product, TOLERANCE.usual);
  for (const face of facesOf(cascade, product)) {
    const mesh = keep(occ.BRep_Tool.Triangulation(face, keep(new occ.TopLoc_Location()), 0));
    const triangle = keep(mesh.Triangle(Math.ceil(mesh.NbTriangles() / 2)));
    const corners = [1, 2, 3].map((k) => keep(mesh.UVNode(triangle.Value(k))));
    const [u, v] = ["X", "Y"].map((axis) => corners.reduce((sum, corner) => sum + corner[axis]() / 3, 0));
    const point = keep(new occ.BRepAdaptor_Surface(face, false)).Value(u, v);
    gauge.LoadS1(keep(keep(new occ.BRepBuilderAPI_MakeVertex(point)).Vertex()));
    gauge.Perform();
    expect(gauge.Value(), `at ${vec3Of(point)}`).toBeLessThan(0.001);
  }
}
