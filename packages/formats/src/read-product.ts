import { counted, InputError, type ProductFile, TOLERANCE, UNITS } from "@toolroom/model";
import { type Body, bodiesOf, shellsOf } from "./bodies.ts";
import { checkBodies, checkTriangles, MAX_FILE_BYTES, megabytes } from "./limits.ts";
import { readerFor } from "./readers/index.ts";
import { type Repaired, RepairLog } from "./repair/log.ts";
import { unpacked } from "./unpack.ts";

export interface ReadProduct {
  /** What the file declares, or `none`. */
  unit: string;
  bodies: Body[];
  repairs: Repaired[];
}

const LONGEST_NAME = 100;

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
  { bytes, fileName, unit, tolerance = TOLERANCE.usual, shellsApart }: ProductFile,
  onStage: (name: string) => void,
): Promise<ReadProduct> {
  if (bytes.length === 0) throw new InputError("the file is empty.");
  if (bytes.length > MAX_FILE_BYTES)
    throw new InputError(`it is ${megabytes(bytes.length)}, and the limit is ${megabytes(MAX_FILE_BYTES)}.`);
  if (!(tolerance >= TOLERANCE.least && tolerance <= TOLERANCE.most))
    throw new InputError(
      `a tolerance of ${tolerance} mm cannot be used. Give ${TOLERANCE.least} to ${TOLERANCE.most} mm.`,
    );

  const inner = unpacked({ bytes, fileName });
  const reader = readerFor(inner.bytes, inner.fileName);
  onStage(`Reading ${megabytes(inner.bytes.length)} of ${reader.name}`);
  const contents = await reader.read(inner.bytes, { givenScale: unit && UNITS[unit], tolerance, onStage });
  const triangles = contents.surfaces.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  checkTriangles(triangles);
  checkBodies(contents.surfaces.length);
  const log = new RepairLog();
  for (const passed of contents.leftOut ?? []) log.add(passed);
  log.add("patched", contents.patches ?? 0);
  onStage(`Checking and repairing ${counted(triangles, "triangle")}`);
  const bodies = await (shellsApart ? shellsOf : bodiesOf)(contents, tolerance, log);
  if (bodies.length === 0) throw new InputError("it holds no solid: nothing in it encloses a volume.");
  const stem = inner.fileName.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "") || "Product";
  return { unit: contents.unit, bodies: named(bodies, stem), repairs: log.list() };
}

/** Reads and repairs a product file, or throws an `InputError` that names the file and the cause. */
export const readProduct = (file: ProductFile, onStage: (name: string) => void = () => {}): Promise<ReadProduct> =>
  naming(file, read(file, onStage));

/** Puts the file's name before a refusal. */
export async function naming<T>(file: ProductFile, reading: Promise<T>): Promise<T> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof InputError) error.message = `${file.fileName}: ${error.message}`;
    throw error;
  }
}
