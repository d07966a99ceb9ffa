import type { Box, Mesh, PartingFace, Vec3 } from "@toolroom/model";
import { formatNumber } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { readFaces } from "../boundary/read.ts";
import { coverGaps, type Face, turned } from "../boundary/topology.ts";
import { compoundOfFaces, solidOfFaces } from "../boundary/write.ts";
import type { Cascade } from "../cascade.ts";
import { isValid } from "../shapes.ts";
import { wallsTo } from "./block.ts";
import { type DividedProduct, divideProduct } from "./divide-product.ts";
import { ExactLine } from "./exact-line.ts";
import { HalvesFailure } from "./failure.ts";
import { type Network, networkOf, partingLinesOf } from "./network.ts";
import { partingFaces } from "./parting-faces.ts";
import { Places } from "./places.ts";
import { inside } from "./probes.ts";
import { withRecessesFilled } from "./recesses.ts";
import { uprightShutOffs } from "./upright-shut-offs.ts";
import { weakestIn } from "./weakest.ts";

/** mm between a new face and its edges. */
const MOST_GAP = 0.015;
/** Where a try goes wrong, the parting line is sent another way, by making the way that it took dearer each time. */
const SURCHARGE = { first: 0.01, growth: 1.6 };
const RETRIES = 8;

/** The mesh's split, which the exact one follows. */
export interface SplitPlan {
  impression: Mesh;
  surface: PartingFace[];
  block: Box;
  /** Before any side core is cut from them. */
  plain: { cavity: Mesh; core: Mesh };
  /** Undercuts too slight to be reported, which nothing forms. */
  slight?: Mesh[];
}

export interface ExactHalves {
  cavity: TopoDS_Shape;
  core: TopoDS_Shape;
  /** The faces on which they meet, less those within undercuts. */
  partingSurface: TopoDS_Shape;
}

/** Each half's faces. The two share their edges with each other and with the parting surface. */
function facesOfHalves({ lines, caps, cavity, core }: DividedProduct, network: Network, { min, max }: Box) {
  const parting = partingFaces(network, lines);
  const corners: Vec3[] = [min, [max[0], min[1], 0], max, [min[0], max[1], 0]];
  const [over, under] = [max[2], min[2]].map((back) => wallsTo(back, parting.rim, corners));
  const shared = [...parting.faces, ...caps];
  const [wide, ...others] = [...shared, ...over, ...under]
    .map((face) => coverGaps(face))
    .filter(({ gap }) => !(gap <= MOST_GAP));
  if (wide)
    throw new HalvesFailure(
      `the parting surface misses its edge by ${formatNumber(wide.gap, 3)} mm`,
      wide.at,
      others.map(({ at }) => at),
    );
  return {
    cavity: [...cavity.map(turned), ...shared.map(turned), ...over],
    core: [...core.map(turned), ...shared, ...under],
    parting: parting.faces,
  };
}

/** The faces that the kernel refuses, found by halving. */
function invalidAmong(cascade: Cascade, faces: Face[]): Face[] {
  if (faces.length === 0 || isValid(cascade, compoundOfFaces(cascade, faces))) return [];
  const middle = faces.length >> 1;
  return middle === 0
    ? faces
    : [faces.slice(0, middle), faces.slice(middle)].flatMap((some) => invalidAmong(cascade, some));
}

function solidsOfHalves(cascade: Cascade, product: Face[], faces: ReturnType<typeof facesOfHalves>): ExactHalves {
  const seen = new Set(product.map(({ wires }) => wires));
  const made = [...faces.cavity, ...faces.core].filter(({ wires }) => !seen.has(wires) && seen.add(wires));
  const [at, ...others] = invalidAmong(cascade, made).map(weakestIn);
  if (at) throw new HalvesFailure("a face beside the parting line crosses itself", at, others);
  const [cavity, core] = (["cavity", "core"] as const).map((name) => {
    const solid = solidOfFaces(cascade, faces[name]);
    if (isValid(cascade, solid)) return solid;
    const [faulty] = invalidAmong(cascade, faces[name]);
    const cause = faulty ? "a face of the product is not valid" : `the ${name}'s faces do not close`;
    throw new HalvesFailure(cause, weakestIn(faulty ?? faces.parting[0]));
  });
  return { cavity, core, partingSurface: compoundOfFaces(cascade, faces.parting) };
}

/** Returns a function that takes back the tolerances that a try has widened. */
function tolerancesOf(product: Face[]): () => void {
  const items = product.flatMap(({ wires }) => wires.flat().flatMap(({ edge }) => [edge, ...edge.ends]));
  const tolerances = items.map(({ tolerance }) => tolerance);
  return () => {
    for (const [i, item] of items.entries()) item.tolerance = tolerances[i];
  };
}

function halvesOf(
  cascade: Cascade,
  given: Face[],
  { impression, surface, block, plain, slight = [] }: SplitPlan,
): ExactHalves {
  const network = networkOf(surface, block);
  const probes = { product: inside(impression), cavity: inside(plain.cavity), core: inside(plain.core) };
  const product = slight.length > 0 ? withRecessesFilled(given, slight, probes) : given;
  const places = new Places(product);
  const lines = partingLinesOf(network).map((runs) => new ExactLine(places, runs));
  const restore = tolerancesOf(product);
  for (let tried = 0; ; tried++)
    try {
      const divided = divideProduct(
        places,
        lines.map((line) => line.courses()),
        impression,
        probes,
        tried,
      );
      return solidsOfHalves(cascade, product, facesOfHalves(divided, network, block));
    } catch (error) {
      if (!(error instanceof HalvesFailure) || tried === RETRIES) throw error;
      const surcharge = SURCHARGE.first * SURCHARGE.growth ** tried;
      const shunned = [error.at, ...error.others].flatMap((at) => lines.map((line) => line.shun(at, surcharge)));
      if (!shunned.includes(true)) throw error;
      restore();
    }
}

/**
 * The cavity and the core, from the product's own faces and the parting surface. Undercuts are steel in them, so with
 * the product they fill the block.
 */
export function exactHalves(cascade: Cascade, product: TopoDS_Shape, plan: SplitPlan): ExactHalves | HalvesFailure {
  const attempt = (surface: PartingFace[]) => {
    try {
      return halvesOf(cascade, readFaces(cascade, product), { ...plan, surface });
    } catch (error) {
      if (error instanceof HalvesFailure) return error;
      throw error;
    }
  };
  // One that meets the parting surface shares no points with it, and is then better left to a cap.
  const upright = uprightShutOffs(plan.plain.cavity, plan.plain.core);
  const withUpright = upright.length > 0 ? attempt([...plan.surface, ...upright]) : undefined;
  return withUpright && !(withUpright instanceof HalvesFailure) ? withUpright : attempt(plan.surface);
}
