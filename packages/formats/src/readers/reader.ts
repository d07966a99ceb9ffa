/** Triangles as a file gives them: perhaps unwelded, open, inside out, or several bodies. */
export interface Surface {
  name: string;
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
  /** A sentence on what the reader could not mesh, to explain the surface if it proves open. */
  fault?: string;
}

export interface Contents {
  /** What the file declares, or `none`. */
  unit: string;
  /** Millimetres in one unit of the surfaces' positions. */
  scale: number;
  surfaces: Surface[];
  /** Meshed from exact faces. A hole is then a lost face of unknown shape, and may not be patched. */
  exact?: boolean;
  /** How many solids the file says that it has, where its format tells solids from loose faces. */
  solids?: number;
}

/** One file format. Its `InputError`s continue a sentence that starts with the file's name. */
export interface Reader {
  name: string;
  extensions: string[];
  /** `head` is the file's start as text. */
  recognises(bytes: Uint8Array, head: string): boolean;
  /** `givenScale` is millimetres a unit, as the user gave it for a file that declares none. */
  read(bytes: Uint8Array, givenScale?: number): Contents | Promise<Contents>;
}
