import { meshBox, placeMesh, toMesh, toSolid, withKernel } from "@toolroom/geometry";
import { about, type Box, boxCentre, boxSize, type Mesh, type Program, type Setup, translation } from "@toolroom/model";
import { skinOf } from "./drop/skin.ts";
import { checkSetup, machineSurface } from "./machine.ts";
import { reversed, viewOf } from "./surfaces/reverse.ts";
import { sampledSolid } from "./verify/sampled.ts";

/** mm of steel round a cavity and under it. */
const WALL = 10;

export interface SurfaceOptions {
  /** Cut the solid's counterpart: the cavity that its top would leave in a block. */
  reverse?: boolean;
  /** percent by which the steel is made larger than the solid. */
  shrinkage?: number;
  /** mm below the surface. */
  thickness?: number;
}

/** The solid's top, turned over, in a flat land at the level of its foot. Needs the kernel. */
function cavityOf(solid: Mesh, factor: number): { surface: Mesh; stock: Box } {
  const box = meshBox(solid);
  const top = viewOf(solid)(box);
  const [width, length] = boxSize(box).map((side) => Math.ceil(side * factor + 2 * WALL));
  const land = withKernel((kernel) => {
    const plan = kernel.CrossSection.square([width / factor, length / factor], true).subtract(
      toSolid(kernel, solid).project(),
    );
    return toMesh(plan.extrude(1).translate(0, 0, box.min[2] - 1));
  });
  const face = meshBox(land).max[2];
  const depth = Math.ceil((box.max[2] - face) * factor + WALL);
  return {
    surface: reversed([...top, ...viewOf(land)(meshBox(land))], [0, 0, face], factor),
    stock: { min: [-width / 2, -length / 2, -depth], max: [width / 2, length / 2, 0] },
  };
}

/**
 * Cuts a solid from above out of its bounding block, or its counterpart. With a thickness the cutters run that far
 * below the surface, so a product's outside gives its core, as in reverse it gives its cavity.
 */
export function machineSolid(
  job: Omit<Setup, "stock" | "toProgram">,
  mesh: Mesh,
  { reverse, shrinkage = 0, thickness = 0 }: SurfaceOptions,
): { setup: Setup; program: Program; target: Mesh } {
  const box = meshBox(mesh);
  const toProgram = translation([-boxCentre(box)[0], -boxCentre(box)[1], -box.max[2]]);
  const factor = 1 + shrinkage / 100;
  const solid = placeMesh(mesh, toProgram, reverse ? 1 : factor);
  about(job.name, () => checkSetup({ ...job, toProgram, stock: meshBox(solid) }, solid));
  const { surface, stock } = reverse ? cavityOf(solid, factor) : { surface: solid, stock: meshBox(solid) };
  const setup = { ...job, toProgram, stock, overhangs: !reverse && thickness === 0 };
  const target = reverse || thickness > 0 ? sampledSolid(skinOf(surface), thickness, stock) : solid;
  return { setup, program: machineSurface(setup, { milled: surface }), target };
}
