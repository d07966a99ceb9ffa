import type { Assembly, Instance } from "@toolroom/assembly";
import {
  type CatalogItem,
  copyIdOf,
  cross,
  dot,
  type Frame,
  type Mesh,
  type Turn,
  toRadians,
  type Vec3,
} from "@toolroom/model";

/** As a side core's catalogue item names it. */
export type DriveName = NonNullable<CatalogItem["action"]>;

/** A piece of steel that leaves the product otherwise than with a half. All is in the inserts' coordinates. */
export interface SideAction {
  id: string;
  name: string;
  /** Its side core before the product is taken out of it. */
  room: Mesh;
  /** The way it leaves the product; of unit length. */
  direction: Vec3;
  /** mm along `direction`. */
  travel: number;
  /** If it unscrews as it goes. */
  turn?: Turn;
  /** The half that it stays with as the mould opens. */
  half: "cavity" | "core";
  drive: DriveName;
  /** mm that it rises out of that half meanwhile: 0 for a slide, the ejector stroke for a lifter. */
  rise: number;
  /** Where rooms overlap, the lowest has the steel. Absent: 0. */
  order?: number;
}

export interface SideCore {
  action: SideAction;
  mesh: Mesh;
}

/** What shares a block with the product. */
export interface Steel {
  cavity: Mesh;
  core: Mesh;
  /** Piece by piece, what nothing forms. */
  trapped: Mesh[];
}

/** An action's own axes: X along `bearing`, which is in degrees from +X towards +Y, and Z up. */
export function bearingFrame(bearing: number): Frame {
  const [cos, sin] = [Math.cos, Math.sin].map((f) => Math.round(f(toRadians(bearing)) * 1e15) / 1e15 + 0);
  return { origin: [0, 0, 0], x: [cos, sin, 0], y: [0 - sin, cos, 0], z: [0, 0, 1] };
}

/** −1 for a mirror image, whose own X has been turned round to keep its frame right-handed. */
export function handOf(assembly: Assembly, { id, object }: Instance): number {
  const frame = assembly.copies(object.pattern ?? "")?.find((copy) => copy.id === copyIdOf(id))?.frame;
  return frame ? Math.sign(dot(cross(frame.x, frame.y), frame.z)) : 1;
}
