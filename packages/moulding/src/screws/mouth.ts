import { placeMesh, verticalRays } from "@toolroom/geometry";
import { compose, dot, type Mesh, memoized, norm, scale, translation, type Vec3 } from "@toolroom/model";
import { lookAlong } from "../analysis/directions.ts";
import { findScrews, isAmong, isSteep, type Screw } from "./find-screws.ts";
import { heightOn, spokeTo, TURN } from "./helix.ts";

/** Sine of the angle within which a thread is upright, or level. */
export const SQUARE = 0.01;
const LINES = 24;

/** A screw whose axis points the way that its steel leaves. */
export const reversed = (screw: Screw): Screw => ({ ...screw, axis: scale(screw.axis, -1), taper: -screw.taper });

/** Whether no plastic stands beyond a screw's end, on lines through its flanks. Inside, the lines are just clear of its crests. */
function isOpen(mesh: Mesh, screw: Screw): boolean {
  const { centre, axis, length, minor, major, isInside, taper, roughness } = screw;
  const rays = verticalRays(placeMesh(mesh, compose(lookAlong(axis), translation(scale(centre, -1)))));
  const radius = isInside ? 0.45 * minor : (minor + 3 * major) / 8;
  // A core cannot leave through the small end of a tapered thread.
  if ((isInside ? -taper : taper) * length > 0.05 + 2 * roughness) return false;
  return Array.from({ length: LINES }, (_, k) => (k * TURN) / LINES).every(
    (angle) => (rays(radius * Math.cos(angle), radius * Math.sin(angle)).at(-1)?.[1] ?? 0) < length / 2 + 1,
  );
}

/** Each inside thread and ring of teeth, once for each end by which steel can leave it, with its axis pointing that way. */
export const mouthsOf = memoized((mesh: Mesh): Screw[] =>
  findScrews(mesh)
    .filter((screw) => screw.isInside || isSteep(screw))
    .flatMap((screw) => [screw, reversed(screw)])
    .filter((screw) => isOpen(mesh, screw)),
);

/** Of those, the ones that a mould pulled along `pull` can turn out: a core goes into the moving half or sideways, and a ring into either half. */
export const turnedOut = (mesh: Mesh, pull: Vec3): Screw[] =>
  mouthsOf(mesh).filter(({ axis, isInside }) => {
    const along = dot(axis, pull);
    const isUpright = 1 - along ** 2 < SQUARE ** 2;
    return isInside ? (isUpright && along < 0) || Math.abs(along) < SQUARE : isUpright;
  });

/** Whether the steel that turns out of a screw forms a point: among its flanks, or in the bore of an inside thread. */
export function isFormedBy(screw: Screw, point: Vec3): boolean {
  const isInBore = norm(spokeTo(screw, point)) < screw.major / 2 && heightOn(screw, point) > -screw.length / 2;
  return (
    isAmong(screw, point, 0.5) ||
    (screw.isInside && isInBore) ||
    (!screw.isInside && isAmong({ ...screw, minor: 0 }, point, 0))
  );
}

/** mm. The flats of a rougher thread would be scored by a core that turned in it. */
const ROUGHEST = 0.025;

export const canTurn = ({ roughness }: Screw): boolean => roughness <= ROUGHEST;
