import type { Vec3 } from "@toolroom/model";
import type { gp_Pnt, TopAbs_ShapeEnum, TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "./cascade.ts";

const MOST_HASH = 2 ** 31 - 1;

/** Numbers shapes from 0 as they are added, whichever way each is turned. The kernel's own maps are not in this build. */
export class ShapeIndex<T extends TopoDS_Shape = TopoDS_Shape> {
  readonly shapes: T[] = [];
  private readonly byHash = new Map<number, number[]>();

  constructor(
    private readonly cascade: Cascade,
    shapes: T[] = [],
  ) {
    for (const shape of shapes) this.add(shape);
  }

  /** -1 if it has not been added. */
  indexOf(shape: TopoDS_Shape): number {
    return this.byHash.get(this.hashOf(shape))?.find((i) => this.shapes[i].IsSame(shape)) ?? -1;
  }

  add(shape: T): number {
    const hash = this.hashOf(shape);
    const alike = this.byHash.get(hash) ?? [];
    const known = alike.find((i) => this.shapes[i].IsSame(shape));
    if (known !== undefined) return known;
    this.byHash.set(hash, [...alike, this.shapes.length]);
    return this.shapes.push(shape) - 1;
  }

  private hashOf(shape: TopoDS_Shape): number {
    return this.cascade.occ.ReplicadShapeHasher.HashCode(shape, MOST_HASH);
  }
}

type Kind = "Solid" | "Shell" | "Face" | "Wire" | "Edge" | "Vertex";
type ShapeOf<K extends Kind> = ReturnType<Cascade["occ"]["TopoDS"][K]>;

/** Every use of a kind of shape within `shape`, so an edge comes once for each face. None that is part of an `outside`. */
export function usesOf<K extends Kind>({ occ, keep }: Cascade, shape: TopoDS_Shape, kind: K, outside?: Kind) {
  const named = (name: string) => `TopAbs_${name.toUpperCase()}` as TopAbs_ShapeEnum;
  const explorer = keep(new occ.TopExp_Explorer(shape, named(kind), named(outside ?? "Shape")));
  const found: ShapeOf<K>[] = [];
  for (; explorer.More(); explorer.Next()) found.push(keep(occ.TopoDS[kind](keep(explorer.Current()))) as ShapeOf<K>);
  return found;
}

const distinct =
  <K extends Kind>(kind: K) =>
  (cascade: Cascade, shape: TopoDS_Shape): ShapeOf<K>[] =>
    new ShapeIndex(cascade, usesOf(cascade, shape, kind)).shapes;

export const solidsOf = distinct("Solid");
export const shellsOf = distinct("Shell");
export const facesOf = distinct("Face");
export const wiresOf = distinct("Wire");
export const edgesOf = distinct("Edge");
export const verticesOf = distinct("Vertex");

/** Frees the point. */
export function vec3Of(point: gp_Pnt): Vec3 {
  const coordinates: Vec3 = [point.X(), point.Y(), point.Z()];
  point.delete();
  return coordinates;
}

export function compoundOf({ occ, keep }: Cascade, shapes: TopoDS_Shape[]): TopoDS_Shape {
  const [builder, compound] = [keep(new occ.TopoDS_Builder()), keep(new occ.TopoDS_Compound())];
  builder.MakeCompound(compound);
  for (const shape of shapes) builder.Add(compound, shape);
  return compound;
}

/** Faces joined along the edges that lie within `tolerance` mm of each other, and the edges that are left open. */
export function sewn({ occ, keep }: Cascade, shapes: TopoDS_Shape[], tolerance: number) {
  const sewing = keep(new occ.BRepBuilderAPI_Sewing(tolerance, true, true, true, false));
  for (const shape of shapes) sewing.Add(shape);
  sewing.Perform(keep(new occ.Message_ProgressRange()));
  const open = Array.from({ length: sewing.NbFreeEdges() }, (_, i) => keep(sewing.FreeEdge(i + 1)));
  return { shape: keep(sewing.SewedShape()), open };
}

/** mm³ */
export function volumeOf({ occ, keep }: Cascade, shape: TopoDS_Shape): number {
  const properties = keep(new occ.GProp_GProps());
  occ.BRepGProp.VolumeProperties(shape, properties, 1e-6, false, false);
  return properties.Mass();
}

export const isValid = ({ occ, keep }: Cascade, shape: TopoDS_Shape): boolean =>
  keep(new occ.BRepCheck_Analyzer(shape, true)).IsValid();
