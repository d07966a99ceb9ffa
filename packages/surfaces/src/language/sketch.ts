import type { Node } from "@toolroom/expressions";
import type { Solid } from "@toolroom/geometry";
import { InputError, type Mesh, pointText, type Vec3 } from "@toolroom/model";
import type { Curve } from "../curves/curve.ts";
import { sheetOf } from "../meshing/sheet.ts";
import { type Face, type FacedPatch, nameOf } from "../solids/faces.ts";
import type { Workshop } from "../solids/hull.ts";
import type { Body } from "../solids/shells.ts";
import { placeIn, type Span } from "../text/error.ts";
import type { Coordinate, Handle, ShapePreview } from "../text/preview.ts";
import { type Expression, spanOf } from "../text/syntax.ts";
import type { Argument, Setting } from "./call.ts";
import type { Value } from "./values.ts";

/** Of each kind of thing that is only there to be looked at. */
const MOST_SHOWN = 500;
const MOST_PRINTED = 100;
/** mm³. A boolean may leave crumbs where faces only touch. */
const CRUMB = 1e-3;

export type SheetRole = "parting" | "shutoff";

export const meshOf = (points: Vec3[], triangles: number[]): Mesh => ({
  positions: Float32Array.from(points.flat()),
  indices: Uint32Array.from(triangles),
});

/** The number that an argument is, or ends with. */
function coordinateOf(node: Node, within: Expression, source: string): Omit<Coordinate, "axis"> | undefined {
  const isSum = node.kind === "binary" && (node.operator === "+" || node.operator === "-");
  const last = isSum ? node.right : node.kind === "unary" && node.operator !== "!" ? node.operand : node;
  if (last.kind !== "number") return undefined;
  const { from, to } = spanOf(last, within);
  const before = source.slice(spanOf(node, within).from, from).trimEnd();
  // In brackets, the sign is not next to the number.
  if (last !== node && (!/[-+]$/.test(before) || to !== spanOf(node, within).to)) return undefined;
  const span = { from: last === node ? from : spanOf(node, within).from + before.length - 1, to };
  return { span, value: before.endsWith("-") ? -last.value : last.value, isTerm: isSum };
}

/** Gathers what a run makes: its results, and what the editor draws. */
export class Sketch {
  product: Pick<Body, "solid" | "origins"> | undefined;
  lastSolid: Solid | undefined;
  hasSolids = false;
  readonly sheets: { role: SheetRole; name: string; face: Face; mesh: Mesh }[] = [];
  readonly printed: ShapePreview["printed"] = [];
  readonly handles: Handle[] = [];
  readonly curves = new Map<Curve, Span>();
  /** Those that nothing has been made from. */
  readonly loose = new Set<FacedPatch>();

  /** With `fixedTolerance`, the program's own is passed over. */
  constructor(
    private readonly source: string,
    private readonly shop: Workshop,
    private readonly fixedTolerance: boolean,
  ) {}

  note(
    call: Extract<Node, { kind: "call" }>,
    within: Expression,
    setting: Setting,
    args: Argument[],
    result: Value,
  ): void {
    const span = spanOf(call, within);
    if (result.type === "curve" && this.curves.size < MOST_SHOWN) this.curves.set(result.is, span);
    if (result.type === "surface") for (const patch of result.is) this.loose.add(patch);
    if (result.type === "solid" || result.type === "feature") this.hasSolids = true;
    if (result.type === "solid") {
      this.lastSolid = result.is.solid;
      for (const { value } of args)
        if (value.type === "surface") for (const patch of value.is) this.loose.delete(patch);
    }
    if (result.type !== "point" || call.name !== "point" || this.handles.length >= MOST_SHOWN) return;
    const { x, y, z } = call.args.length === 2 ? setting.plane : setting.system;
    const coordinates = call.args.flatMap((arg, k) => {
      const coordinate = coordinateOf(arg, within, this.source);
      return coordinate ? { ...coordinate, axis: [x, y, z][k] } : [];
    });
    this.handles.push({ at: result.is, span, coordinates });
  }

  print(span: Span, text: string): void {
    if (this.printed.length >= MOST_PRINTED) throw new InputError(`A program may print at most ${MOST_PRINTED} values`);
    const { source } = this;
    this.printed.push({ line: placeIn(source, span.from).line, text: `${source.slice(span.from, span.to)} = ${text}` });
  }

  setTolerance(mm: number): void {
    if (!this.fixedTolerance) this.shop.tolerance = mm;
  }

  setProduct({ solid, origins }: Body): void {
    if (this.product) throw new InputError("The program already has a product");
    this.shop.budget.spend(3 * solid.numTri());
    const shells = solid.decompose().filter((shell) => Math.abs(shell.volume()) > CRUMB);
    const pieces = shells.filter((shell) => shell.volume() > 0).sort((a, b) => a.volume() - b.volume());
    if (pieces.length === 0) throw new InputError("The product encloses nothing");
    if (pieces.length > 1) {
      const { min, max } = pieces[0].boundingBox();
      const middle = pointText([(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2]);
      throw new InputError(`The product is in ${pieces.length} pieces. The smallest, at ${middle}, touches nothing`);
    }
    this.product = { solid: shells.length === 1 ? shells[0] : solid, origins };
  }

  addSheet(role: SheetRole, surface: FacedPatch[]): void {
    if (role === "parting" && this.sheets.some((sheet) => sheet.role === role))
      throw new InputError("The program already has a parting surface. Join the two with group");
    const { tolerance, budget } = this.shop;
    const { points, panels } = sheetOf(
      surface.map(({ patch }) => patch),
      tolerance,
      budget,
    );
    const [{ face }] = surface;
    this.sheets.push({
      role,
      name: nameOf(face),
      face,
      mesh: meshOf(
        points,
        panels.flatMap(({ triangles }) => triangles),
      ),
    });
    for (const patch of surface) this.loose.delete(patch);
  }
}
