import { add, dot, scale, subtract, turnedAbout, type Vec3, withoutPart } from "@toolroom/model";

/** A screw motion. */
export interface Helix {
  /** On its axis. */
  centre: Vec3;
  /** Of unit length. */
  axis: Vec3;
  /** mm that it advances in one turn; negative for a left hand. */
  lead: number;
}

export const TURN = 2 * Math.PI;

export const heightOn = ({ centre, axis }: Helix, point: Vec3): number => dot(subtract(point, centre), axis);

/** From the axis to a point. */
export const spokeTo = ({ centre, axis }: Helix, point: Vec3): Vec3 => withoutPart(subtract(point, centre), axis);

export const pointOn = ({ centre, axis }: Helix, height: number): Vec3 => add(centre, scale(axis, height));

/** Where `angle` radians of the motion take a point. */
export const screwed = (helix: Helix, point: Vec3, angle: number): Vec3 =>
  add(pointOn(helix, (helix.lead * angle) / TURN), turnedAbout(helix.axis, subtract(point, helix.centre), angle));
