import type { StoredShape } from "@toolroom/brep";
import type { Repair } from "../repair/log.ts";

/** Triangles as a file gives them: perhaps unwelded, open, inside out, or several bodies. */
export interface Surface {
  name: string;
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  /** For each triangle, its CAD face, counted from 0. */
  faces?: Uint32Array;
  /** What it was meshed from, in millimetres. */
  solid?: StoredShape;
  /** A sentence on what the reader could not mesh, to explain the surface if it proves open. */
  fault?: string;
  /** Surfaces with one number are parts of one object, as a slicer's volumes are. Absent: it is an object by itself. */
  object?: number;
  /** It is cut out of its object. */
  isNegative?: boolean;
}

export interface Contents {
  /** What the file declares, or `none`. */
  unit: string;
  /** Millimetres in one unit of the surfaces' positions. */
  scale: number;
  surfaces: Surface[];
  /** Meshed from exact faces. Any but a tiny hole is then a lost face of unknown shape, and may not be patched. */
  exact?: boolean;
  /** How many solids the file says that it has, where its format tells solids from loose faces. */
  solids?: number;
  /** How many faces the reader added, over slivers and small holes. */
  patches?: number;
  /** One entry for each thing that the reader passed over. */
  leftOut?: Repair[];
}

export interface ReadSettings {
  /** Millimetres a unit, as the user gave it for a file that declares none. */
  givenScale?: number;
  /** mm that a triangle may lie off its CAD face. */
  tolerance: number;
  /** Says what the reader is about to spend time on. */
  onStage(name: string): void;
}

/** One file format. Its `InputError`s continue a sentence that starts with the file's name. */
export interface Reader {
  name: string;
  extensions: string[];
  /** `head` is the file's start as text. */
  recognises(bytes: Uint8Array, head: string): boolean;
  read(bytes: Uint8Array, settings: ReadSettings): Contents | Promise<Contents>;
}
