import { type Finding, InputError, mainProduct, orRefusal, plasticOf, productOf } from "@toolroom/model";
import { FIELDS_FILE, fieldsOf, USUAL_PRESSURE, writeVtu } from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";
import type { BuildFolder } from "../folder.ts";
import { fillMould } from "./fill-mould.ts";
import { unstudied } from "./findings.ts";

export interface StudyOptions {
  /** MPa that the press gives. */
  most?: number;
  /** About how many the impression's mesh is to have. */
  triangles?: number;
  onStage?(name: string): void;
}

export interface MouldStudy {
  /** For the report. Absent where a finding says why. */
  simulation?: object;
  findings: Finding[];
  files: BuildFolder["files"];
}

function study(mould: BuiltMould, { most = USUAL_PRESSURE, triangles, onStage }: StudyOptions): MouldStudy {
  const { assembly, build } = mould;
  const [product, object] = [mainProduct(build), productOf(assembly.design)];
  const cycle = build.calculations.find(({ id }) => id === "cycle-time");
  if (!product || !object || !cycle) throw new InputError("It has no impression to fill.");
  const plastic = plasticOf(object, assembly.catalog);
  // The study keeps to the times that the build's own estimates allow.
  const [filling] = cycle.inputs.map(({ value }) => value);

  onStage?.("Filling");
  const filled = fillMould(mould, product, plastic, { seconds: filling, most, triangles });
  const fields = fieldsOf(filled.skins, filled.filling);
  return {
    simulation: { ...filled.simulation, fields: FIELDS_FILE },
    findings: filled.findings,
    files: new Map([[FIELDS_FILE, () => writeVtu(filled.skins.mesh, fields)]]),
  };
}

/** How a built mould runs, on request. What cannot be worked out gives a finding, and no figures. */
export function studyMould(mould: BuiltMould, options: StudyOptions = {}): MouldStudy {
  const result = orRefusal(() => study(mould, options));
  if (!(result instanceof InputError)) return result;
  return { findings: [unstudied("unfilled", [], {}, { why: result.message })], files: new Map() };
}
