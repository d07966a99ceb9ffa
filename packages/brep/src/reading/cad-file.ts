import { IDENTITY, InputError, scale } from "@toolroom/model";
import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Cascade, withCascade } from "../cascade.ts";
import { closeFaces, isClosed } from "../healing/close.ts";
import { healedMesh } from "../healing/remesh.ts";
import { type MeshedShape, meshShape } from "../mesh.ts";
import { placeShape } from "../place.ts";
import { type StoredShape, store } from "../stored.ts";
import { igesParts, igesRoots } from "./iges.ts";
import type { Part } from "./parts.ts";
import { stepParts } from "./step.ts";

/** A part of a file, healed and meshed, in millimetres. */
export interface CadPart extends MeshedShape {
  name: string;
  /** What it was meshed from, if that is closed. */
  solid?: StoredShape;
}

export interface CadFile {
  parts: CadPart[];
  /** How many faces were added, over slivers and small holes. */
  patches: number;
}

const isSolid = (cascade: Cascade, shape: TopoDS_Shape) =>
  shape.ShapeType() === "TopAbs_SOLID" && isClosed(cascade, shape);

/** Each part that closes by itself keeps its place. What the others make together comes last. */
function closedParts(cascade: Cascade, given: Part[]): { parts: Part[]; patches: number } {
  let patches = 0;
  const parts = given.flatMap((part) => {
    if (isSolid(cascade, part.shape)) return part;
    const closing = closeFaces(cascade, [part.shape]);
    if (closing.open.length > 0 || closing.solids.length === 0) return part;
    patches += closing.patches;
    return closing.solids.map((shape) => ({ ...part, shape }));
  });
  const loose = new Set(parts.filter(({ shape }) => !isSolid(cascade, shape)));
  const closing =
    loose.size > 1
      ? closeFaces(
          cascade,
          Array.from(loose, ({ shape }) => shape),
        )
      : undefined;
  if (!closing?.solids.length) return { parts, patches };
  const [name, other] = new Set(Array.from(loose, (part) => part.name));
  const joined = [...closing.solids, ...closing.open].map((shape) => ({
    name: other === undefined ? name : "",
    shape,
  }));
  return { parts: [...parts.filter((part) => !loose.has(part)), ...joined], patches: patches + closing.patches };
}

const DAMAGED = "its geometry is damaged, or too large to mesh. Export it again, or export an STL.";

async function readParts(partsIn: (cascade: Cascade) => Part[] | undefined, tolerance: number): Promise<CadFile> {
  const file = await withCascade((cascade): CadFile => {
    const { parts, patches } = closedParts(cascade, partsIn(cascade) ?? []);
    // All are meshed before any is stored, which takes away the triangles that copies of a part share.
    const all = parts.map(({ name, shape }) => ({
      name,
      ...(isSolid(cascade, shape)
        ? healedMesh(cascade, shape, tolerance)
        : { shape, mesh: meshShape(cascade, shape, tolerance) }),
    }));
    const solidOf = (shape: TopoDS_Shape) => (isSolid(cascade, shape) ? store(cascade, shape) : undefined);
    return { parts: all.map(({ name, shape, mesh }) => ({ ...mesh, name, solid: solidOf(shape) })), patches };
  });
  if (!file) throw new InputError(DAMAGED);
  if (file.parts.length === 0) throw new InputError("its records are damaged or hold no geometry. Export it again.");
  return file;
}

/** `tolerance` is the mm that a triangle may lie off its face, and `unit` the mm in a unit of a file that declares none. */
export function readStepFile(text: string, tolerance: number, unit = 1): Promise<CadFile> {
  const [x, y, z] = [IDENTITY.x, IDENTITY.y, IDENTITY.z].map((axis) => scale(axis, unit));
  return readParts(
    (cascade) =>
      stepParts(cascade, text)?.map((part) =>
        unit === 1 ? part : { ...part, shape: placeShape(cascade, part.shape, { ...IDENTITY, x, y, z }) },
      ),
    tolerance,
  );
}

/** `names` are by the entities' numbers, counted from 1. */
export async function readIgesFile(text: string, names: Map<number, string>, tolerance: number): Promise<CadFile> {
  // The two builds load side by side.
  const [roots] = await Promise.all([igesRoots(text, [...names.keys()]), withCascade(() => {})]);
  if (!roots) throw new InputError(DAMAGED);
  return readParts((cascade) => igesParts(cascade, roots, names), tolerance);
}
