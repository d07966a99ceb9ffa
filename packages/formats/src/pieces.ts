import type { StoredShape } from "@toolroom/brep";
import { InputError } from "@toolroom/model";
import { checkBodies, MAX_COORDINATE } from "./limits.ts";
import type { Contents, Surface } from "./readers/reader.ts";
import { BadEdges } from "./refusals.ts";
import { type Closed, closeSurface, NotClosed } from "./repair/close-surface.ts";
import type { RepairLog } from "./repair/log.ts";
import type { FacedMesh } from "./repair/prune.ts";
import type { Solid } from "./repair/shells.ts";

/** A closed shell with its voids, as it lies in the file. */
export interface Piece extends Solid {
  name: string;
  solids?: StoredShape[];
  /** Tells which object of the file it is part of. */
  object: number | Surface;
}

/** For each triangle of the surfaces in turn, its CAD face. */
function faceNumbers(surfaces: Surface[], triangles: number): Uint32Array | undefined {
  if (!surfaces.every(({ faces }) => faces)) return undefined;
  const numbers = new Uint32Array(triangles);
  let [start, first] = [0, 0];
  for (const { faces = new Uint32Array() } of surfaces) {
    numbers.set(
      faces.map((face) => first + face),
      start,
    );
    [start, first] = [start + faces.length, first + faces.reduce((most, face) => Math.max(most, face + 1), 0)];
  }
  return numbers;
}

/** Surfaces as one mesh in millimetres. */
function joined(surfaces: Surface[], scale: number): FacedMesh {
  const positions = new Float32Array(surfaces.reduce((sum, { positions }) => sum + positions.length, 0));
  const indices = new Uint32Array(surfaces.reduce((sum, { indices }) => sum + indices.length, 0));
  let [floats, corners] = [0, 0];
  for (const surface of surfaces) {
    for (let i = 0; i < surface.indices.length; i++) indices[corners++] = surface.indices[i] + floats / 3;
    for (let i = 0; i < surface.positions.length; i++) {
      const value = surface.positions[i] * scale;
      if (!Number.isFinite(value)) throw new InputError("a coordinate is not a number. Export it again.");
      if (Math.abs(value) > MAX_COORDINATE)
        throw new InputError(
          `it reaches more than ${MAX_COORDINATE / 1000} m from its origin. Check its unit, or move it to the origin.`,
        );
      positions[floats++] = value;
    }
  }
  return { positions, indices, faces: faceNumbers(surfaces, indices.length / 3) };
}

/** Closes a file's surfaces, in the file's order. Stored projects count on that order. */
export function piecesOf(
  { surfaces, scale, exact = false, solids }: Contents,
  mayOverlap: boolean,
  log: RepairLog,
): Piece[] {
  const pieces: Piece[] = [];
  const close = (some: Surface[]) => closeSurface(joined(some, scale), exact, mayOverlap);
  const keep = (from: Surface[], closed: Closed) => {
    log.include(closed.log);
    checkBodies(pieces.length + closed.bodies.length);
    const name = from.every(({ name }) => name === from[0].name) ? from[0].name : "";
    const solid = from.length === 1 && closed.bodies.length === 1 ? from[0].solid : undefined;
    const solids = solid && [solid];
    for (const body of closed.bodies) pieces.push({ name, object: from[0].object ?? from[0], solids, ...body });
  };

  const loose: Surface[] = [];
  let rest: Closed | NotClosed | undefined;
  for (const surface of surfaces) {
    const result = close([surface]);
    if (result instanceof NotClosed || result.bodies.length === 0) {
      loose.push(surface);
      rest = result;
    } else keep([surface], result);
  }
  // Exporters often write one body as several groups of faces.
  if (loose.length > 1) rest = close(loose);

  const fault = loose.find((surface) => surface.fault)?.fault;
  const unmeshed = `${fault} Heal it in the CAD system, or export an STL.`;
  if (fault && rest instanceof NotClosed) throw new BadEdges(unmeshed, rest);
  if (fault && !(rest instanceof NotClosed) && rest?.bodies.length === 0) throw new InputError(unmeshed);
  if (rest instanceof NotClosed) {
    if (solids && pieces.length >= solids) log.add("sheets", loose.length);
    else throw new BadEdges(`${pieces.length === 0 && solids === 0 ? "it holds no solid: " : ""}${rest.message}`, rest);
  } else if (rest) keep(loose, rest);
  log.add("unread", (solids ?? 0) - pieces.length);
  return pieces;
}
