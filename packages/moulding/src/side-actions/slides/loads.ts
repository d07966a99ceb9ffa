import { add, areaVectors, dot, type Mesh, norm, scale, toRadians, triangleCentre, type Vec3 } from "@toolroom/model";
import { raysOf } from "../../rays.ts";

/** mm² of a side core's moulding face. */
export interface Loads {
  /** What runs along its way out, and so what the plastic shrinks onto. */
  gripped: number;
  /** As seen along its way out: what the melt pushes back. */
  loaded: number;
}

/** Generic figures. MPa with which cooled plastic grips a core, and the friction between the two. */
const GRIP = 10;
const FRICTION = 0.2;
/** Degrees: the friction angle of greased steel, which acts at the finger and again under the slide. */
const RUBBING = 6;
/** MPa that hardened steel may bear for a tool's life: in bending, and between two faces. */
export const BENDING = 300;
export const BEARING = 150;
/** MPa of oil in a press's core-pull circuit. */
export const OIL = 14;

/** mm off a face at which to look for plastic. */
const TOUCH = 0.05;
/** The sine of the draft beyond which a face comes away at once. */
const LOOSE = 0.1;

export function touches(product: Mesh, at: Vec3, normal: Vec3): boolean {
  const [x, y, z] = add(at, scale(normal, TOUCH));
  return raysOf(product)(x, y).some(([from, to]) => from < z && z < to);
}

export function loadsOn(sideCore: Mesh, product: Mesh, direction: Vec3): Loads {
  let [gripped, loaded] = [0, 0];
  for (const [triangle, vector] of areaVectors(sideCore).entries()) {
    const [area, facing] = [norm(vector), -dot(vector, direction)];
    if (area === 0 || !touches(product, triangleCentre(sideCore, triangle), scale(vector, 1 / area))) continue;
    if (facing < LOOSE * area) gripped += area;
    loaded += Math.max(0, facing);
  }
  return { gripped: Math.ceil(gripped), loaded: Math.ceil(loaded) };
}

/** N to draw a side core out of the cooled product. */
export const drawingForce = (gripped: number): number => GRIP * FRICTION * gripped;

/** mm³: the section modulus. */
export const roundModulus = (diameter: number): number => (Math.PI * diameter ** 3) / 32;

/** MPa at the root of an angle pin or a cam, as it starts the slide. It bears half way down to the parting from the slide's top, `above` that. */
export function fingerStress(gripped: number, angle: number, above: number, modulus: number): number {
  const force = drawingForce(gripped) / Math.cos(toRadians(angle + 2 * RUBBING));
  return (force * (1 + above / 2)) / Math.cos(toRadians(angle)) / modulus;
}

/** N with which a cylinder pushes, and with which it pulls. */
export const thrustsOf = (bore: number, rod: number): number[] =>
  [0, rod].map((less) => (OIL * Math.PI * (bore ** 2 - less ** 2)) / 4);
