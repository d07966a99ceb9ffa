import type { Kernel, Solid } from "@toolroom/geometry";
import { dot, InputError, pointText, type Vec3 } from "@toolroom/model";
import { type Budget, checkTriangles } from "../limits.ts";
import { selfCrossing } from "../meshing/self-crossing.ts";
import { axesAbout, checkReach } from "../space.ts";
import type { Face, Faces } from "./faces.ts";

/** What making solids needs. */
export interface Workshop {
  kernel: Kernel;
  budget: Budget;
  faces: Faces;
  /** mm that a triangle may lie off its surface. */
  tolerance: number;
}

/** Points a millimetre. On this lattice, faces that are level but for rounding are exactly level. */
const LATTICE = 2 ** 16;

/** The triangles round a solid, gathered face by face. */
export class Hull {
  private readonly triangles: number[] = [];
  private readonly faceIds: number[] = [];

  constructor(
    private readonly points: Vec3[],
    private readonly shop: Workshop,
  ) {}

  add(face: Face, triangles: number[]): void {
    for (const id of triangles) this.triangles.push(id);
    while (this.faceIds.length < this.triangles.length / 3) this.faceIds.push(face.id);
  }

  /** Joins a loop to the same loop `shift` vertices on. The first one's edges run as they are given. */
  band(loop: number[], shift: number, faceAt: (from: number, to: number) => Face): void {
    for (const [i, from] of loop.entries()) {
      const to = loop[(i + 1) % loop.length];
      this.add(faceAt(from, to), [from, to, to + shift, from, to + shift, from + shift]);
    }
  }

  /** Fills flat loops. Seen against `normal`, outlines run counter-clockwise and holes clockwise. */
  fill(face: Face, loops: number[][], normal: Vec3): void {
    const [x, y] = axesAbout(normal);
    const ids = loops.flat();
    this.shop.budget.spend(10 * ids.length + ids.length ** 2 / 2000);
    const polygons = loops.map((loop) =>
      loop.map((id): [number, number] => [dot(this.points[id], x), dot(this.points[id], y)]),
    );
    const corners = this.shop.kernel.triangulate(polygons).flat();
    this.add(
      face,
      corners.map((corner) => ids[corner]),
    );
  }

  /** `what` starts the sentence that says where it passes through itself. Without it, that is not looked for. */
  solid(what?: string): Solid {
    const { kernel, budget } = this.shop;
    checkTriangles(this.faceIds.length);
    budget.spend(500 + 3 * this.faceIds.length);
    const vertProperties = new Float32Array(this.points.length * 3);
    for (const [id, point] of this.points.entries())
      vertProperties.set(
        checkReach(point).map((mm) => Math.round(mm * LATTICE) / LATTICE + 0),
        id * 3,
      );
    const crossing = what && selfCrossing(this.points, this.triangles, budget);
    if (crossing) throw new InputError(`${what} passes through itself at ${pointText(crossing)}`);
    const [triVerts, faceID] = [Uint32Array.from(this.triangles), Uint32Array.from(this.faceIds)];
    let solid: Solid;
    try {
      solid = kernel.Manifold.ofMesh(new kernel.Mesh({ numProp: 3, vertProperties, triVerts, faceID }));
    } catch {
      throw new InputError(`${what ?? "The solid"} is pinched: parts of it touch along an edge`);
    }
    if (!(solid.volume() > 1e-6)) throw new InputError(`${what ?? "The solid"} encloses nothing`);
    return solid;
  }
}
