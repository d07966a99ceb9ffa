import { meshBox } from "@toolroom/geometry";
import { boxSize, counted, type Mesh, nextCorner, norm, pointAt, pointText } from "@toolroom/model";
import { fillHoles } from "./fill.ts";
import { RepairLog } from "./log.ts";
import { findTurned, pairCrowded, pairWithinShells, turn } from "./orient.ts";
import { dropFins, dropRedundant, type FacedMesh, withEdges } from "./prune.ts";
import { findBodies, type Solid } from "./shells.ts";
import { longOpenEdges, shortEdges, weldEqual, weldNear } from "./weld.ts";

/** mm: the widest gap that is closed. On a very small product, a share of its diagonal. */
export const WIDEST_GAP = 0.05;
const GAP_SHARE = 0.005;
/** mm that one triangle's corner may have strayed from where its neighbours meet. */
const STRAY_CORNER = 0.2;
const EDGES_SHOWN = 3;

export interface Closed {
  bodies: Solid[];
  log: RepairLog;
}

/** Why a surface bounds no solid, and where. */
export class NotClosed {
  readonly message: string;
  readonly surface: Mesh;
  /** Two points an edge. */
  readonly edges: Float32Array;

  constructor({ positions, indices }: Mesh, halves: number[], fault: string) {
    const at = (half: number) => pointText(pointAt(positions, indices[half]));
    this.surface = { positions, indices };
    this.edges = new Float32Array(halves.length * 6);
    for (const [i, half] of halves.entries())
      this.edges.set([...pointAt(positions, indices[half]), ...pointAt(positions, indices[nextCorner(half)])], i * 6);
    const shown = halves.slice(0, EDGES_SHOWN).map((half) => `${at(half)} to ${at(nextCorner(half))}`);
    this.message =
      `its surface has ${counted(halves.length, "edge")} ${fault}, at ${shown.join("; ")} mm` +
      `${halves.length > EDGES_SHOWN ? " and elsewhere" : ""}. Repair it in the CAD system and export it as a solid.`;
  }
}

/** Repairs triangles into closed bodies. The surface is `exact` if it was meshed from a CAD system's faces. */
export function closeSurface(surface: FacedMesh, exact: boolean, mayOverlap = false): Closed | NotClosed {
  const log = new RepairLog();
  // Collapsed triangles at the poles of exact faces are the mesher's doing, not a fault of the file.
  const routine = exact ? new RepairLog() : log;
  let mesh = dropRedundant({ ...surface, ...weldEqual(surface, routine) }, routine);

  const gap = Math.min(WIDEST_GAP, GAP_SHARE * norm(boxSize(meshBox(mesh))));
  const weld = (halves: number[], reach: number, into = log) => {
    const welded = weldNear(mesh, halves, reach, into);
    if (welded.indices !== mesh.indices) mesh = dropRedundant({ ...mesh, ...welded }, routine);
  };
  // Single precision would merge the ends of these edges anyway, as soon as the product was moved.
  weld(shortEdges(mesh, gap / 500), gap / 500, routine);
  // Nearest first, so that a wide reach never merges what a narrow one can tell apart.
  for (const reach of [gap / 500, gap / 50, gap / 5, gap]) weld(mesh.open, reach);
  if (!exact) weld(longOpenEdges(mesh, STRAY_CORNER), STRAY_CORNER);
  mesh = dropFins(mesh, log);
  if (mesh.open.length > 0) mesh = withEdges(fillHoles(mesh, gap, !exact, log));
  if (mesh.open.length > 0) return new NotClosed(mesh, mesh.open, "round holes too large to fill");

  const turned = findTurned(mesh);
  if (turned.includes(1)) mesh = withEdges({ ...mesh, indices: turn(mesh.indices, (t) => turned[t] === 1) });
  if (mayOverlap) pairWithinShells(mesh);
  pairCrowded(mesh);
  log.add("shared", mesh.crowded.length);
  const unpaired: number[] = [];
  mesh.twins.forEach((twin, half) => {
    if (twin < 0 || (half < twin && mesh.indices[twin] === mesh.indices[half])) unpaired.push(half);
  });
  if (unpaired.length > 0) return new NotClosed(mesh, unpaired, "where inside cannot be told from outside");
  return { bodies: findBodies(mesh, turned, mayOverlap, log), log };
}
