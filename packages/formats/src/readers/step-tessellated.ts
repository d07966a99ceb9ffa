import { type Attributes, productName, type StepRecord, stepRecords } from "@toolroom/brep";
import {
  compose,
  cross,
  type Frame,
  IDENTITY,
  InputError,
  invert,
  normalize,
  placePoint,
  scale,
  type Vec3,
} from "@toolroom/model";
import { checkBodies, checkTriangles } from "../limits.ts";
import type { Surface } from "./reader.ts";

const REPRESENTATION = /^(?!CONTEXT_DEPENDENT)(\w*SHAPE_)?REPRESENTATION(_WITH_ACCURACY_PARAMETERS)?$/;
const TRIANGULATED = /^(COMPLEX_)?TRIANGULATED_(FACE|SURFACE_SET)$/;
const GATHERED = /^TESSELLATED_(SOLID|SHELL)$/;
const DEEPEST_NESTING = 64;

/** Millimetres in a metre with each prefix. */
const PREFIXES: Record<string, number> = {
  "": 1000,
  ".KILO.": 1e6,
  ".DECI.": 100,
  ".CENTI.": 10,
  ".MILLI.": 1,
  ".MICRO.": 0.001,
};

function millimetresIn(unit: StepRecord, depth = 0): number {
  const measure = unit
    .as(/^CONVERSION_BASED_UNIT$/)
    ?.record(1)
    .must(/^(LENGTH_)?MEASURE_WITH_UNIT$/);
  if (measure && depth < DEEPEST_NESTING) return measure.number(0) * millimetresIn(measure.record(1), depth + 1);
  return PREFIXES[unit.must(/^SI_UNIT$/).text(0)];
}

/** Millimetres in a unit of a representation. In a file that declares none, its numbers are left as they are. */
function scaleOf(representation: StepRecord): number {
  const context = representation.must(REPRESENTATION).record(2);
  const units = context
    .as(/^GLOBAL_UNIT_ASSIGNED_CONTEXT$/)
    ?.list(-1)
    .records();
  const length = units?.find((unit) => unit.as(/^LENGTH_UNIT$/));
  return length ? millimetresIn(length) : 1;
}

const vectorOf = (list: Attributes): Vec3 => [list.number(0), list.number(1), list.number(2)];

function frameOf(placement: StepRecord, within: StepRecord): Frame {
  const axes = placement.must(/^AXIS2_PLACEMENT_3D$/);
  const [origin, up, along] = [1, 2, 3].map((at) => {
    const given = axes.optional(at)?.must(/^(CARTESIAN_POINT|DIRECTION)$/);
    return given && vectorOf(given.list(1));
  });
  const z = normalize(up ?? IDENTITY.z);
  const x = normalize(cross(cross(z, along ?? (Math.abs(z[0]) < 1 ? IDENTITY.x : IDENTITY.y)), z));
  return { origin: scale(origin ?? IDENTITY.origin, scaleOf(within)), x, y: cross(z, x), z };
}

/** How a file's representations are named and placed. */
class Structure {
  /** Representations that are tied together with no move are one shape, and share a set. */
  private readonly shapes = new Map<StepRecord, Set<StepRecord>>();
  private readonly definitions = new Map<StepRecord, StepRecord>();
  private readonly uses = new Map<Set<StepRecord>, { parent: StepRecord; frame: Frame }[]>();

  constructor(records: StepRecord[]) {
    const each = (type: RegExp) => records.flatMap((record) => record.as(type) ?? []);
    for (const record of records) {
      const tie = record.as(/^(SHAPE_)?REPRESENTATION_RELATIONSHIP$/);
      if (!tie || record.as(/WITH_TRANSFORMATION$/)) continue;
      const shape = new Set([...this.shapeOf(tie.record(2)), ...this.shapeOf(tie.record(3))]);
      for (const member of shape) this.shapes.set(member, shape);
    }
    for (const link of each(/^SHAPE_DEFINITION_REPRESENTATION$/)) {
      const definition = link
        .record(0)
        .as(/^PRODUCT_DEFINITION_SHAPE$/)
        ?.record(2);
      if (definition) for (const member of this.shapeOf(link.record(1))) this.definitions.set(member, definition);
    }
    for (const link of each(/^CONTEXT_DEPENDENT_SHAPE_REPRESENTATION$/)) {
      const move = link
        .record(0)
        .as(/WITH_TRANSFORMATION$/)
        ?.record(-1)
        .must(/^ITEM_DEFINED_TRANSFORMATION$/);
      if (!move) continue;
      const tie = link.record(0).must(/^REPRESENTATION_RELATIONSHIP/);
      const part = link
        .record(1)
        .must(/^PRODUCT_DEFINITION_SHAPE$/)
        .record(2)
        .as(/USAGE/)
        ?.record(4);
      // The part comes first as a rule, but some exporters put the assembly there.
      const [child, parent] = part && this.definitions.get(tie.record(3)) === part ? [3, 2] : [2, 3];
      this.place(tie.record(child), move.record(child), tie.record(parent), move.record(parent));
    }
    for (const parent of records)
      for (const item of parent.as(REPRESENTATION)?.list(1).records() ?? []) {
        const mapped = item.as(/^MAPPED_ITEM$/);
        const source = mapped?.record(1).must(/^REPRESENTATION_MAP$/);
        if (mapped && source) this.place(source.record(1), source.record(0), parent, mapped.record(2));
      }
  }

  /** That of its product. */
  nameOf(representation: StepRecord): string {
    return productName(this.definitions.get(representation));
  }

  /** Every place that the file's assemblies give it, in millimetres. */
  placesOf(representation: StepRecord, depth = 0): Frame[] {
    if (depth > DEEPEST_NESTING) throw new InputError(`${representation.id} contains itself.`);
    const places = this.uses
      .get(this.shapeOf(representation))
      ?.flatMap(({ parent, frame }) => this.placesOf(parent, depth + 1).map((outer) => compose(outer, frame)));
    checkBodies(places?.length ?? 0);
    return places ?? [IDENTITY];
  }

  private shapeOf(representation: StepRecord): Set<StepRecord> {
    const shape = this.shapes.get(representation) ?? new Set([representation]);
    this.shapes.set(representation, shape);
    return shape;
  }

  private place(child: StepRecord, from: StepRecord, parent: StepRecord, to: StepRecord): void {
    const use = { parent, frame: compose(frameOf(to, parent), invert(frameOf(from, child))) };
    if (!this.uses.get(this.shapeOf(child))?.push(use)) this.uses.set(this.shapeOf(child), [use]);
  }
}

/** Three points a triangle, from a face's own triangles, or from its strips and fans. */
function cornersOf(face: StepRecord): Vec3[] {
  const attributes = face.must(TRIANGULATED);
  const points = attributes
    .record(1)
    .must(/^COORDINATES_LIST$/)
    .list(2);
  const isComplex = face.as(/^COMPLEX_/) !== undefined;
  const own = attributes.list(isComplex ? -3 : -2).numbers();
  const runs = (at: number) =>
    attributes
      .list(at)
      .lists()
      .map((run) => run.numbers());
  const triangles = isComplex
    ? [
        ...runs(-2).flatMap((strip) =>
          strip.slice(2).map((last, i) => [strip[i + (i % 2)], strip[i + 1 - (i % 2)], last]),
        ),
        ...runs(-1).flatMap((fan) => fan.slice(2).map((last, i) => [fan[0], fan[i + 1], last])),
      ]
    : runs(-1);
  return (
    triangles
      // A strip turns a corner by naming a point twice.
      .filter((corners) => new Set(corners).size === 3)
      .flatMap((corners) =>
        corners.map((corner) => {
          const number = own.length > 0 ? own[corner - 1] : corner;
          if (!(number >= 1)) throw new InputError(`${face.id} uses point ${corner}, which it does not have.`);
          return vectorOf(points.list(number - 1));
        }),
      )
  );
}

/** The solids of an AP242 file that holds triangles in place of exact faces, which Open CASCADE's importer refuses. */
export function tessellatedSurfaces(text: string): Surface[] {
  const records = stepRecords(text);
  const structure = new Structure(records);
  const surfaces: Surface[] = [];
  let triangles = 0;
  for (const representation of records) {
    const items = representation.as(REPRESENTATION)?.list(1).records() ?? [];
    const solids = items.filter((item) => item.as(GATHERED) ?? item.as(TRIANGULATED));
    for (const solid of solids) {
      const faces = solid.as(GATHERED)?.list(1).records() ?? [solid];
      const unit = scaleOf(representation);
      // A solid may list its edges and vertices too.
      const corners = faces.filter((face) => !face.as(/^TESSELLATED_\w*(EDGE|VERTEX)$/)).flatMap(cornersOf);
      const names = [structure.nameOf(representation), solid.must(/./).text(0)];
      const name = (solids.length > 1 ? names.reverse() : names).find(Boolean) ?? "";
      for (const frame of structure.placesOf(representation)) {
        triangles += corners.length / 3;
        checkTriangles(triangles);
        const positions = new Float64Array(corners.length * 3);
        for (const [i, corner] of corners.entries()) positions.set(placePoint(frame, scale(corner, unit)), i * 3);
        surfaces.push({ name, positions, indices: Uint32Array.from(corners.keys()) });
      }
    }
  }
  return surfaces;
}
