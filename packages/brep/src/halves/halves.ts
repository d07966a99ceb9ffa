import type { Box, Mesh, PartingFace, Vec3 } from "@toolroom/model";
import { formatNumber } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { readFaces } from "../boundary/read.ts";
import { coverGaps, type Face, startOf, turned } from "../boundary/topology.ts";
import { compoundOfFaces, solidOfFaces } from "../boundary/write.ts";
import type { Cascade } from "../cascade.ts";
import { isValid } from "../shapes.ts";
import { wallsTo } from "./block.ts";
import { divideProduct } from "./divide-product.ts";
import { HalvesFailure } from "./failure.ts";
import { networkOf, partingLinesOf } from "./network.ts";
import { partingFaces } from "./parting-faces.ts";
import { inside } from "./probes.ts";

/** mm between a new face and its edges. */
const MOST_GAP = 0.015;

/** The mesh's split, which the exact one follows. */
export interface SplitPlan {
  impression: Mesh;
  surface: PartingFace[];
  block: Box;
  /** Before any side core is cut from them. */
  plain: { cavity: Mesh; core: Mesh };
}

export interface ExactHalves {
  cavity: TopoDS_Shape;
  core: TopoDS_Shape;
  /** The faces on which they meet, less those within undercuts. */
  partingSurface: TopoDS_Shape;
}

/** Each half's faces. The two share their edges with each other and with the parting surface. */
export function facesOfHalves(product: Face[], { impression, surface, block, plain }: SplitPlan) {
  const network = networkOf(surface, block);
  const probes = { product: inside(impression), cavity: inside(plain.cavity), core: inside(plain.core) };
  const { lines, caps, ...sides } = divideProduct(product, partingLinesOf(network), impression, probes);
  const parting = partingFaces(network, lines);

  const { min, max } = block;
  const corners: Vec3[] = [min, [max[0], min[1], 0], max, [min[0], max[1], 0]];
  const [over, under] = [max[2], min[2]].map((back) => wallsTo(back, parting.rim, corners));
  const shared = [...parting.faces, ...caps];
  for (const face of [...shared, ...over, ...under]) {
    const { gap, at } = coverGaps(face);
    if (!(gap <= MOST_GAP))
      throw new HalvesFailure(`the parting surface misses its edge by ${formatNumber(gap, 3)} mm`, at);
  }
  return {
    cavity: [...sides.cavity.map(turned), ...shared.map(turned), ...over],
    core: [...sides.core.map(turned), ...shared, ...under],
    parting: parting.faces,
    caps,
  };
}

function checkedSolid(cascade: Cascade, name: string, faces: Face[]): TopoDS_Shape {
  const solid = solidOfFaces(cascade, faces);
  if (isValid(cascade, solid)) return solid;
  const faulty = faces.find((face) => !isValid(cascade, compoundOfFaces(cascade, [face])));
  const cause = faulty ? `a face of the ${name} is not valid` : `the ${name}'s faces do not close`;
  throw new HalvesFailure(cause, startOf((faulty ?? faces[0]).wires[0][0]).at);
}

/**
 * The cavity and the core, from the product's own faces and the parting surface. Undercuts are steel in them, so with
 * the product they fill the block.
 */
export function exactHalves(cascade: Cascade, product: TopoDS_Shape, plan: SplitPlan): ExactHalves | HalvesFailure {
  try {
    const { cavity, core, parting } = facesOfHalves(readFaces(cascade, product), plan);
    return {
      cavity: checkedSolid(cascade, "cavity", cavity),
      core: checkedSolid(cascade, "core", core),
      partingSurface: compoundOfFaces(cascade, parting),
    };
  } catch (error) {
    if (error instanceof HalvesFailure) return error;
    throw error;
  }
}
