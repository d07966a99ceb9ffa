import { formMesh, meshBox, placeMesh, riseOf, unraisedMesh, verticalRays } from "@toolroom/geometry";
import { boxCentre, compose, type Frame, IDENTITY, type Mesh, placePoint, type Vec3 } from "@toolroom/model";
import type { Shaping } from "./shaping.ts";

/** A stretch of an upright line on which a part must have no steel. It finds what is too small or too thin for a grid of rays. */
export interface Hollow {
  foot: Vec3;
  height: number;
  /** What is wrong with a solid that has steel there. */
  why: string;
}

/** Places in a box, as shares of its width and length, from the middle outwards. None is on a line of symmetry. */
const SHARES = [0.503, 0.381, 0.619, 0.257, 0.743, 0.129, 0.871, 0.031, 0.969];

/** The longest stretch that a few lines find in a mesh. */
export function hollowIn(mesh: Mesh, why: string, shares = SHARES): Hollow[] {
  const [{ min, max }, rays] = [meshBox(mesh), verticalRays(mesh)];
  const found = shares.flatMap((u) =>
    shares.flatMap((v) => {
      const [x, y] = [min[0] + u * (max[0] - min[0]), min[1] + v * (max[1] - min[1])];
      return rays(x, y).map(([from, to]): Hollow => ({ foot: [x, y, from], height: to - from, why }));
    }),
  );
  return found.sort((a, b) => b.height - a.height).slice(0, 1);
}

const UNCUT = "a hole or a groove could not be cut in it";

function hollowsOfTool(tool: Shaping, frame: Frame): Hollow[] {
  if (tool.kind === "moved") return hollowsOfTool(tool.of, compose(frame, tool.frame));
  if (tool.kind === "form")
    return hollowIn(placeMesh(formMesh(tool.form), compose(frame, tool.frame)), UNCUT, SHARES.slice(0, 1));
  if (tool.kind !== "draped" || frame.z[2] < 1 - 1e-9) return [];
  const { min, max } = meshBox(unraisedMesh(tool.drape));
  const [x, y] = boxCentre({ min, max });
  return [{ foot: placePoint(frame, [x, y, min[2] + riseOf(tool.drape)(x, y)]), height: max[2] - min[2], why: UNCUT }];
}

/** One in each tool that is cut and not filled again. A boolean may leave a tool out and report nothing. */
export function hollowsOf(shaping: Shaping, frame = IDENTITY): Hollow[] {
  if (shaping.kind === "moved") return hollowsOf(shaping.of, compose(frame, shaping.frame));
  if (shaping.kind === "common") return [shaping.of, ...shaping.tools].flatMap((each) => hollowsOf(each, frame));
  if (shaping.kind !== "cut") return [];
  return [...hollowsOf(shaping.of, frame), ...shaping.tools.flatMap((tool) => hollowsOfTool(tool, frame))];
}
