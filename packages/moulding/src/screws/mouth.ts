import { placeMesh, verticalRays } from "@toolroom/geometry";
import { add, compose, dot, type Mesh, memoized, norm, scale, translation, type Vec3 } from "@toolroom/model";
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
  const { centre, axis, length, minor, major, isInside, taper } = screw;
  const rays = verticalRays(placeMesh(mesh, compose(lookAlong(axis), translation(scale(centre, -1)))));
  const radius = isInside ? 0.45 * minor : (minor + 3 * major) / 8;
  // A core cannot leave through the small end of a tapered thread.
  if ((isInside ? -taper : taper) * length > 0.05) return false;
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

/**
 * The parting level that an upright screw needs, in a product that stands on its pull. A turning ring goes in from the
 * parting face, so its teeth must begin there.
 */
export function levelForScrews(mesh: Mesh): number | undefined {
  const rings = turnedOut(mesh, [0, 0, 1]).filter(({ isInside }) => !isInside);
  const ring = rings.find(({ axis }) => axis[2] < 0) ?? rings[0];
  if (!ring) return undefined;
  const [, , end] = add(ring.centre, scale(ring.axis, -ring.length / 2));
  return nearestFlat(mesh, end);
}

/** The height of the largest level facet within 0.3 mm of `height`, if there is one. */
function nearestFlat({ positions: p, indices }: Mesh, height: number): number {
  let best = { z: height, area: 0 };
  for (let i = 0; i < indices.length; i += 3) {
    const [a, b, c] = [3 * indices[i], 3 * indices[i + 1], 3 * indices[i + 2]];
    const z = p[a + 2];
    if (Math.abs(z - height) > 0.3 || Math.abs(p[b + 2] - z) + Math.abs(p[c + 2] - z) > 1e-4) continue;
    const area = Math.abs((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]));
    if (area > best.area) best = { z, area };
  }
  return best.z;
}
