import { counted, InputError, type ProductFile, TOLERANCE, UNITS } from "@toolroom/model";
import { checkBodies, checkTriangles, MAX_COORDINATE, MAX_FILE_BYTES, megabytes } from "./limits.ts";
import { READERS, readerFor } from "./readers/index.ts";
import type { Contents, Surface } from "./readers/reader.ts";
import { BadEdges } from "./refusals.ts";
import { type Closed, closeSurface, NotClosed } from "./repair/close-surface.ts";
import { RepairLog } from "./repair/log.ts";
import type { FacedMesh } from "./repair/prune.ts";
import type { Solid } from "./repair/shells.ts";

export interface Body extends Solid {
  name: string;
  /** By face number, where the faces have names, as a shape program's do. No two are alike. */
  faceNames?: string[];
}

export interface ReadProduct {
  /** What the file declares, or `none`. */
  unit: string;
  bodies: Body[];
  repairs: string[];
}

/** With their dots, as a file chooser takes them. */
export const PRODUCT_EXTENSIONS: string[] = READERS.flatMap(({ extensions }) => extensions);

const LONGEST_NAME = 100;

/** For each triangle of the surfaces in turn, its CAD face. */
function faceNumbers(surfaces: Surface[], triangles: number): Uint32Array | undefined {
  if (!surfaces.every(({ faces }) => faces)) return undefined;
  const numbers = new Uint32Array(triangles);
  let [start, number] = [0, 0];
  for (const { faces = [], indices } of surfaces) {
    for (const { first, last } of faces) numbers.fill(number++, start + first, start + last + 1);
    start += indices.length / 3;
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

function bodiesOf({ surfaces, scale, exact = false, solids }: Contents, log: RepairLog): Body[] {
  const bodies: Body[] = [];
  const keep = (name: string, closed: Closed) => {
    log.include(closed.log);
    checkBodies(bodies.length + closed.bodies.length);
    for (const solid of closed.bodies) bodies.push({ name, ...solid });
  };

  const loose: Surface[] = [];
  let rest: Closed | NotClosed | undefined;
  for (const surface of surfaces) {
    const result = closeSurface(joined([surface], scale), exact);
    if (result instanceof NotClosed || result.bodies.length === 0) {
      loose.push(surface);
      rest = result;
    } else keep(surface.name, result);
  }
  // Exporters often write one body as several groups of faces.
  if (loose.length > 1) rest = closeSurface(joined(loose, scale), exact);

  const fault = loose.find((surface) => surface.fault)?.fault;
  const unmeshed = `${fault} Heal it in the CAD system, or export an STL.`;
  if (fault && rest instanceof NotClosed) throw new BadEdges(unmeshed, rest);
  if (fault && !(rest instanceof NotClosed) && rest?.bodies.length === 0) throw new InputError(unmeshed);
  if (rest instanceof NotClosed) {
    if (solids && bodies.length >= solids) log.add("sheets", loose.length);
    else throw new BadEdges(`${bodies.length === 0 && solids === 0 ? "it holds no solid: " : ""}${rest.message}`, rest);
  } else if (rest) keep(loose.every(({ name }) => name === loose[0].name) ? loose[0].name : "", rest);
  log.add("unread", (solids ?? 0) - bodies.length);
  return bodies;
}

/** Every body gets a name of its own, so that a person can choose between them. */
function named(bodies: Body[], stem: string): Body[] {
  const names = bodies.map(({ name }) => (name.replace(/[\s\p{Cc}]+/gu, " ").trim() || stem).slice(0, LONGEST_NAME));
  const totals = new Map<string, number>();
  for (const name of names) totals.set(name, (totals.get(name) ?? 0) + 1);
  return bodies.map((body, i) => ({
    ...body,
    name: totals.get(names[i]) === 1 ? names[i] : `${names[i]} (${i + 1})`,
  }));
}

async function read(
  { bytes, fileName, unit, tolerance = TOLERANCE.usual }: ProductFile,
  onStage: (name: string) => void,
): Promise<ReadProduct> {
  if (bytes.length === 0) throw new InputError("the file is empty.");
  if (bytes.length > MAX_FILE_BYTES)
    throw new InputError(`it is ${megabytes(bytes.length)}, and the limit is ${megabytes(MAX_FILE_BYTES)}.`);
  if (!(tolerance >= TOLERANCE.least && tolerance <= TOLERANCE.most))
    throw new InputError(
      `a tolerance of ${tolerance} mm cannot be used. Give ${TOLERANCE.least} to ${TOLERANCE.most} mm.`,
    );

  const reader = readerFor(bytes, fileName);
  onStage(`Reading ${megabytes(bytes.length)} of ${reader.name}`);
  const contents = await reader.read(bytes, { givenScale: unit && UNITS[unit], tolerance, onStage });
  const triangles = contents.surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  checkTriangles(triangles);
  checkBodies(contents.surfaces.length);
  const log = new RepairLog();
  for (const passed of contents.leftOut ?? []) log.add(passed);
  onStage(`Checking and repairing ${counted(triangles, "triangle")}`);
  const bodies = bodiesOf(contents, log);
  if (bodies.length === 0) throw new InputError("it holds no solid: nothing in it encloses a volume.");
  const stem = fileName.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "") || "Product";
  return { unit: contents.unit, bodies: named(bodies, stem), repairs: log.sentences() };
}

/** Reads and repairs a product file, or throws an `InputError` that names the file and the cause. */
export async function readProduct(file: ProductFile, onStage: (name: string) => void = () => {}): Promise<ReadProduct> {
  try {
    return await read(file, onStage);
  } catch (error) {
    if (error instanceof InputError) error.message = `${file.fileName}: ${error.message}`;
    throw error;
  }
}
