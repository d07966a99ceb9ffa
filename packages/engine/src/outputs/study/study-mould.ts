import { type Finding, InputError, mainProduct, orRefusal, plasticOf, productOf } from "@toolroom/model";
import { FIELDS_FILE, fieldsOf, writeVtu } from "@toolroom/simulation";
import type { BuiltMould } from "../exports/models.ts";
import type { BuildFolder } from "../folder.ts";
import { coolMould } from "./cool-mould.ts";
import { fillMould } from "./fill-mould.ts";
import { coolingFindings, unstudied } from "./findings.ts";

export interface StudyOptions {
  /** About how many the impression's mesh is to have, and the steel's. */
  triangles?: number;
  cells?: number;
  onStage?(name: string): void;
}

export interface MouldStudy {
  /** For the report. Absent where a finding says why. */
  simulation?: object;
  findings: Finding[];
  files: BuildFolder["files"];
}

function study(mould: BuiltMould, { triangles, cells, onStage }: StudyOptions): MouldStudy {
  const { assembly, build } = mould;
  const [product, object] = [mainProduct(build), productOf(assembly.design)];
  const cycle = build.calculations.find(({ id }) => id === "cycle-time");
  if (!product || !object || !cycle) throw new InputError("It has no impression to fill.");
  const plastic = plasticOf(object, assembly.catalog);
  // The study keeps to the times of the build's own estimate: filling, cooling, and the dry cycle.
  const [filling, , dry] = cycle.inputs.map(({ value }) => value);

  onStage?.("Filling");
  const filled = fillMould(mould, product, plastic, { seconds: filling, triangles });
  const { skins, feed, simulation, findings } = filled;
  const shot = { product: skins, feed, otherTime: simulation.fillTime + dry };
  const cooling = orRefusal(() => {
    if (simulation.filled < 1) throw new InputError("The shot is short.");
    onStage?.("Cooling");
    return coolMould(mould, plastic, shot, cells);
  });
  const cooled = cooling instanceof InputError ? undefined : cooling;
  if (cooling instanceof InputError) findings.push(unstudied("uncooled", [], {}, { why: cooling.message }));
  else findings.push(...coolingFindings(cooling.report));
  const fields = () =>
    writeVtu(skins.mesh, fieldsOf(skins, filled.filling), cooled && { steelTemperature: cooled.steel });
  return {
    simulation: { ...simulation, ...cooled?.report, fields: FIELDS_FILE },
    findings,
    files: new Map([[FIELDS_FILE, fields]]),
  };
}

/** How a built mould runs, on request. What cannot be worked out gives a finding, and no figures. */
export function studyMould(mould: BuiltMould, options: StudyOptions = {}): MouldStudy {
  const result = orRefusal(() => study(mould, options));
  if (!(result instanceof InputError)) return result;
  return { findings: [unstudied("unfilled", [], {}, { why: result.message })], files: new Map() };
}
