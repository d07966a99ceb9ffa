import {
  areaVectors,
  cornerPoint,
  cross,
  dot,
  lerp,
  type Mesh,
  norm,
  type Process,
  triangleCentre,
  type Vec3,
} from "@toolroom/model";
import { undersideOf } from "../../ejection/underside.ts";
import { type Helix, spokeTo } from "../../screws/helix.ts";
import { KEYED } from "../../screws/level.ts";

/** MPa, generic, for millions of cycles: shear in a hardened shaft with a keyway, bending at a nitrided tooth's root, and bearing on a bronze thread. */
export const ALLOWED = { shaft: 120, tooth: 400, nut: 150 };
/** In mm: the gears' module, the wheel's face and what its pitch diameter adds to its shaft, and the worm's pitch diameter. */
export const GEARS = { module: 1.5, face: 16, rim: 8, worm: 17 };
const WORM_STARTS = 4;
const WORM_EFFICIENCY = 0.5;
/** Lewis's form factor, times the teeth that share the load. */
const TOOTH_FORM = 0.3 * 1.5;
/** A thread's flanks wedge: 1 / cos 30°, and a little for its run-out. */
const WEDGING = 1.3;
/** The share of its yield stress that the warm plastic bears without a mark. */
const WARM = 0.25;
/** Sine of the draft under which a wall may be either half's. */
const UPRIGHT = 0.002;

/**
 * N·mm to break a core loose. A wall t that has been kept from shrinking by a stress σ presses on it with σ · t / r,
 * so T = μ · σ · t · 2π · L · r.
 */
export function torqueOn(diameter: number, engaged: number, wall: number, process: Process): number {
  const stress = process.modulus * process.expansion * Math.max(0, process.solid - process.eject);
  return WEDGING * process.friction * stress * wall * Math.PI * engaged * diameter;
}

/** MPa in a shaft of diameter `d` with a bore, and in its wheel's teeth. A bore that is too wide for it leaves a film. */
export const stressesOf = (torque: number, d: number, bore: number) => ({
  shaft: (16 * torque * d) / (Math.PI * Math.max(d ** 4 - bore ** 4, d ** 4 / 100)),
  tooth: (2 * torque) / (d + GEARS.rim) / (GEARS.face * GEARS.module * TOOTH_FORM),
});

/** N·m at the worm, for a core on a shaft of diameter `d`. */
export const motorTorque = (torque: number, d: number): number =>
  torque / 1000 / ((d + GEARS.rim) / GEARS.module / WORM_STARTS) / WORM_EFFICIENCY;

/** N·mm with which each half keeps the product from turning: by the faces outside `radius` that stand across the turn. */
export function holdsOn(mesh: Mesh, helix: Helix, radius: number, process: Process): Record<"cavity" | "core", number> {
  const [holds, under] = [{ cavity: 0, core: 0 }, undersideOf(mesh)];
  areaVectors(mesh).forEach((area, triangle) => {
    const centre = triangleCentre(mesh, triangle);
    const spoke = spokeTo(helix, centre);
    const momentAt = (point: Vec3) => Math.abs(dot(area, cross(helix.axis, spokeTo(helix, point))));
    if (norm(spoke) < radius || momentAt(centre) <= KEYED * norm(area) * norm(spoke)) return;
    const corners = [0, 1, 2].map((k) => cornerPoint(mesh, 3 * triangle + k));
    // A flat's arm changes sign along it, so it is taken at the middle of each quarter of the triangle.
    const moment = [centre, ...corners].reduce((sum, corner) => sum + momentAt(lerp(centre, corner, 0.5)) / 4, 0);
    const [x, y, rise] = area.map((share) => share / norm(area));
    const heights = corners.map(([, , z]) => z);
    const [low, high] = [Math.min(...heights), Math.max(...heights)];
    const isUnder = under(centre[0] + 0.05 * x, centre[1] + 0.05 * y) < Infinity;
    const below = isUnder ? 1 : Math.min(1, Math.max(0, -low / (high - low || 1)));
    const inCore = Math.abs(rise) < UPRIGHT ? below : Number(rise < 0);
    // Half of them face the wrong way.
    const hold = (WARM * process.yield * moment) / 2;
    holds.core += inCore * hold;
    holds.cavity += (1 - inCore) * hold;
  });
  return holds;
}
