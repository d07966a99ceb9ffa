import type { TopoDS_Shape } from "replicad-opencascadejs";
import type { Cascade } from "../cascade.ts";
import { readStep } from "../reading/step.ts";
import { solidsOf, volumeOf } from "../shapes.ts";
import { store } from "../stored.ts";
import { type BodyRecords, type ExactSolid, StepFile } from "./file.ts";
import { DECIMALS, real } from "./records.ts";

const FILE = "/solid.step";
const SOLID = /^(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS)\(/;
const SHEET = /^SHELL_BASED_SURFACE_MODEL\(/;
const OF_LENGTHS = /^(CARTESIAN_POINT|CIRCLE|ELLIPSE|(CYLINDRICAL|SPHERICAL|TOROIDAL)_SURFACE)\(/;
/** Knots that are rounded into one would change a spline's kind. */
const KNOT_DECIMALS = 15;

/** With no more digits and spaces than are needed. A long list keeps some line breaks, since readers limit a line's length. */
function shortened(entity: string): string {
  const decimals = OF_LENGTHS.test(entity)
    ? DECIMALS.length
    : entity.includes("KNOTS")
      ? KNOT_DECIMALS
      : DECIMALS.ratio;
  return entity
    .replace(/\s+/g, "")
    .replace(/-?\d+\.\d*(E[-+]?\d+)?/g, (number) => real(Number(number), decimals))
    .replace(/.{120}[^,]*,/g, "$&\n");
}

/** The entities that a file's `roots` are made of, without its products and units. */
function bodiesIn(file: string, roots: RegExp): BodyRecords {
  const all = new Map([...file.matchAll(/^(#\d+) = ([^;]*);/gm)].map(([, id, entity]) => [id, entity]));
  const solids = [...all].filter(([, entity]) => roots.test(entity));
  // A map's iterator reaches what is added on the way.
  const numbers = new Map(solids.map(([id], i) => [id, i + 1]));
  const entities: string[] = [];
  for (const [id] of numbers)
    entities.push(
      shortened(all.get(id) ?? "").replace(/#\d+/g, (used) => {
        if (!numbers.has(used)) numbers.set(used, numbers.size + 1);
        return `#${numbers.get(used)}`;
      }),
    );
  return { entities, solids: [...solids.keys()] };
}

/** A shape's solids, or if it has none its faces as sheets. */
export function recordsOf(
  cascade: Cascade,
  shape: TopoDS_Shape,
  hasCurvesOnSurfaces: boolean,
): BodyRecords | undefined {
  const { occ, keep } = cascade;
  const isSolid = solidsOf(cascade, shape).length > 0;
  const writer = keep(new occ.STEPControl_Writer());
  // Curves on surfaces double the size, and readers nearly always work them out again.
  occ.Interface_Static.SetIVal("write.surfacecurve.mode", Number(hasCurvesOnSurfaces));
  // Else the members of a compound become an assembly, whose placements are not among their entities.
  occ.Interface_Static.SetIVal("write.step.assembly", 0);
  keep(writer.Model(true));
  writer.Transfer(shape, occ.STEPControl_StepModelType.STEPControl_AsIs, true, keep(new occ.Message_ProgressRange()));
  if (writer.Write(FILE) !== occ.IFSelect_ReturnStatus.IFSelect_RetDone) return undefined;
  const file = new TextDecoder().decode(occ.FS.readFile(FILE));
  occ.FS.unlink(FILE);
  const bodies = bodiesIn(file, isSolid ? SOLID : SHEET);
  return bodies.solids.length > 0 ? bodies : undefined;
}

/** The shape loses any triangles that it was meshed to. */
export function described(cascade: Cascade, shape: TopoDS_Shape, hasCurvesOnSurfaces = false): ExactSolid | undefined {
  const records = recordsOf(cascade, shape, hasCurvesOnSurfaces);
  const volume = solidsOf(cascade, shape).length > 0 ? volumeOf(cascade, shape) : 0;
  return records && { ...records, volume, shape: store(cascade, shape) };
}

/** What a reader makes of the very records that an export holds. */
export function readBack(cascade: Cascade, solid: BodyRecords): TopoDS_Shape | undefined {
  const file = new StepFile();
  const { bodies, kind } = file.exact(solid, "''");
  file.product(
    "''",
    kind,
    bodies.map(({ body }) => body),
  );
  return readStep(cascade, file.text());
}
