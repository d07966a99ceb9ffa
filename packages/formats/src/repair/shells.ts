import { gatherMeshes, meshBox, meshVolume, type VerticalRays, verticalRays } from "@toolroom/geometry";
import { type Box, boxSize, type Mesh, nextCorner, norm } from "@toolroom/model";
import { checkBodies } from "../limits.ts";
import { findPatches } from "./edges.ts";
import type { RepairLog } from "./log.ts";
import { turn } from "./orient.ts";
import type { EdgedMesh } from "./prune.ts";

/** A shell with less volume than this share of its diagonal cubed is a sheet with two sides. */
const FLAT = 1e-8;

export interface Solid {
  /** Closed, welded and facing outwards, in millimetres. */
  mesh: Mesh;
  /** For each triangle, the CAD face that it was meshed from, by its place in the exact solid. Mesh formats have none. */
  faces?: Uint32Array;
  /** mm³ of each hollow that is sealed inside it. */
  voids: number[];
}

interface Shell {
  /** Facing outwards. */
  mesh: Mesh;
  box: Box;
  volume: number;
  triangles: number[];
  wasInsideOut: boolean;
  rays?: VerticalRays;
  voids: Shell[];
  isVoid?: boolean;
}

/** Each fan of triangles gets a vertex of its own, so a surface that touches itself is still a manifold. */
function extract({ positions, indices, twins }: EdgedMesh, triangles: number[], numbers: Int32Array): Mesh {
  const points: number[] = [];
  const corners = new Uint32Array(triangles.length * 3).map((_, i) => {
    const corner = triangles[Math.floor(i / 3)] * 3 + (i % 3);
    if (numbers[corner] < 0) {
      for (let half = corner; numbers[half] < 0; half = nextCorner(twins[half])) numbers[half] = points.length / 3;
      for (let k = 0; k < 3; k++) points.push(positions[indices[corner] * 3 + k]);
    }
    return numbers[corner];
  });
  return { positions: Float32Array.from(points), indices: corners };
}

const reversed = ({ positions, indices }: Mesh): Mesh => ({ positions, indices: turn(indices, () => true) });

function encloses(outer: Shell, { box, mesh: { positions: p } }: Shell): boolean {
  if (![0, 1, 2].every((k) => outer.box.min[k] < box.min[k] && box.max[k] < outer.box.max[k])) return false;
  outer.rays ??= verticalRays(outer.mesh);
  for (let i = 0; i < p.length; i += 3)
    if (!outer.rays(p[i], p[i + 1]).some(([from, to]) => from < p[i + 2] && p[i + 2] < to)) return false;
  return true;
}

function withVoids(shell: Shell, faces: Uint32Array | undefined): Solid {
  const { mesh, voids } = shell;
  return {
    mesh: voids.length === 0 ? mesh : gatherMeshes([mesh, ...voids.map((hollow) => reversed(hollow.mesh))]),
    faces:
      faces &&
      Uint32Array.from(
        [shell, ...voids].flatMap(({ triangles }) => triangles),
        (triangle) => faces[triangle],
      ),
    voids: voids.map(({ volume }) => volume),
  };
}

/**
 * The bodies of a closed mesh, each with the voids that it encloses. `turned` marks triangles already turned. Where
 * shells `mayOverlap`, one that is wound like the shell round it is more plastic, and no void.
 */
export function findBodies(closed: EdgedMesh, turned: Uint8Array, mayOverlap: boolean, log: RepairLog): Solid[] {
  const patches = findPatches(closed.twins);
  checkBodies(patches.length);
  const numbers = new Int32Array(closed.indices.length).fill(-1);
  const shells = patches.flatMap((triangles): Shell[] => {
    const mesh = extract(closed, triangles, numbers);
    const [box, volume] = [meshBox(mesh), meshVolume(mesh)];
    if (triangles.length < 4 || Math.abs(volume) <= FLAT * norm(boxSize(box)) ** 3) return [];
    const wasInsideOut = volume < 0;
    return [
      { mesh: wasInsideOut ? reversed(mesh) : mesh, box, volume: Math.abs(volume), triangles, wasInsideOut, voids: [] },
    ];
  });
  log.add("flat", patches.length - shells.length);

  const larger: Shell[] = [];
  for (const shell of shells.toSorted((a, b) => b.volume - a.volume)) {
    const around = larger.findLast((outer) => encloses(outer, shell));
    shell.isVoid =
      around !== undefined && !around.isVoid && !(mayOverlap && around.wasInsideOut === shell.wasInsideOut);
    if (shell.isVoid) around?.voids.push(shell);
    larger.push(shell);
    const turnedWhole = Number(shell.wasInsideOut !== shell.isVoid);
    log.add("turned", shell.triangles.filter((triangle) => turned[triangle] !== turnedWhole).length);
  }
  return shells.filter(({ isVoid }) => !isVoid).map((shell) => withVoids(shell, closed.faces));
}
