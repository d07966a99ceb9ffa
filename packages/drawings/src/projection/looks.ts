import { cross, type Frame, invert, type Look, normalize, type Vec3 } from "@toolroom/model";

const basis = (right: Vec3, up: Vec3): Frame => invert({ origin: [0, 0, 0], x: right, y: up, z: cross(right, up) });

/**
 * From the model to a view, in which Z points at the viewer. The sides are folded out from the top view, so each
 * shares an axis with it. The part is turned over about Y, as it is on the machine.
 */
export const VIEW_FRAMES: Record<Look, Frame> = {
  top: basis([1, 0, 0], [0, 1, 0]),
  bottom: basis([-1, 0, 0], [0, 1, 0]),
  front: basis([1, 0, 0], [0, 0, 1]),
  rear: basis([1, 0, 0], [0, 0, -1]),
  left: basis([0, 0, 1], [0, 1, 0]),
  right: basis([0, 0, -1], [0, 1, 0]),
  isometric: basis(normalize([1, 1, 0]), normalize([-1, 1, 2])),
};

/** The model's axis along which a view's X, Y or Z runs, and its sense. Nothing in an isometric view. */
export function axisOf(look: Look, viewAxis: number): { axis: number; sense: number } | undefined {
  const { x, y, z } = VIEW_FRAMES[look];
  const shares = [x, y, z].map((way) => way[viewAxis]);
  const axis = shares.findIndex((share) => Math.abs(share) > 0.999);
  return axis < 0 ? undefined : { axis, sense: Math.sign(shares[axis]) };
}

/** How a section square to X, Y or Z is seen. */
export const SECTION_LOOKS: Look[] = ["right", "front", "top"];
