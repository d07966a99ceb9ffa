import { processFor } from "@toolroom/assembly";
import {
  defineRules,
  type Finding,
  figure,
  InputError,
  KILONEWTONS_PER_TONNE,
  type MouldStudy,
  mainProduct,
  orRefusal,
  placePoint,
  plasticOf,
  productOf,
  type StudyFigures,
  type StudyMaps,
  type StudyResult,
  type StudyStage,
} from "@toolroom/model";
import { gateScores, mapsOf, studyWarp, unpacked, unwarped } from "@toolroom/simulation";
import { type BuildOptions, progressOf } from "../../progress.ts";
import { unfilled } from "../../simulation/filling.ts";
import type { BuiltMould } from "../exports/models.ts";
import { coolMould } from "./cool-mould.ts";
import { fillMould } from "./fill-mould.ts";
import { coolingFindings, unstudied } from "./findings.ts";
import { packMould } from "./pack-mould.ts";

export interface StudyOptions extends Pick<BuildOptions, "onStage" | "superseded"> {
  /** About how many the impression's mesh is to have, and the steel's. */
  triangles?: number;
  cells?: number;
  /** Given what is known so far, as each stage after the first begins. */
  onPartial?(study: MouldStudy): void;
}

/** What a stage adds to a study. */
interface Addition extends Partial<Omit<StudyMaps, "mesh">> {
  figures?: Partial<StudyFigures>;
  /** The whole of it, so far. */
  curve?: StudyResult["curve"];
  findings?: Finding[];
}

/** A study that has been filled, and grows by a stage at a time. */
class Stages {
  constructor(
    public study: Required<MouldStudy>,
    private readonly options: StudyOptions,
  ) {}

  /** Gives what `work` gives, for later stages. If that is refused, the study goes on with the finding `refused`. */
  run<T extends Addition>(stage: StudyStage, refused: (why: string) => Finding, work: () => T): T | undefined {
    this.options.onPartial?.(this.study);
    progressOf(this.options).enter(stage);
    const done = orRefusal(work);
    this.add(done instanceof InputError ? { findings: [refused(done.message)] } : done);
    return done instanceof InputError ? undefined : done;
  }

  private add({ figures, fields, warp, curve, findings = [] }: Addition): void {
    const { result } = this.study;
    this.study = {
      result: {
        ...result,
        figures: { ...result.figures, ...figures },
        fields: { ...result.fields, ...fields },
        ...(warp && { warp }),
        ...(curve && { curve }),
      },
      findings: [...this.study.findings, ...findings],
    };
  }
}

const onlyFilled = defineRules("warning", "simulation", {
  family: () =>
    "A family mould is only filled: its cooling, packing and warp are not simulated, and the maps show Product A. Study each product in a mould of its own for those.",
});

function study(mould: BuiltMould, options: StudyOptions): MouldStudy {
  const { assembly, build } = mould;
  const [product, object] = [mainProduct(build), productOf(assembly.design)];
  const cycle = build.calculations.find(({ id }) => id === "cycle-time");
  if (!product || !object || !cycle) throw new InputError("It has no impression to fill.");
  const plastic = plasticOf(object, assembly.catalog);
  const process = processFor(assembly, plastic);
  // The study fills in the time of the build's own estimate.
  const seconds = cycle.inputs[0].value;

  progressOf(options).enter("Filling" satisfies StudyStage);
  const filled = fillMould(mould, product, plastic, { seconds, triangles: options.triangles });
  const { skins, filling, simulation } = filled;
  const [{ frame, gates }] = build.impressions;
  const clamp = build.press?.chosen?.clamp;
  const result: StudyResult = {
    ...mapsOf(skins, filling),
    frame,
    sides: build.circuits.map(({ side }) => side),
    plastic: plastic.name,
    settings: [
      figure("Impressions", build.impressions.length),
      figure("Time to fill an impression", seconds, "s"),
      figure("Melt", process.melt, "°C"),
      figure("Mould", process.mould, "°C"),
      figure("Eject at", process.eject, "°C"),
      figure("Holding pressure", process.pressure, "MPa"),
      ...(process.holdTime ? [figure("Holding time", process.holdTime, "s")] : []),
      figure("Open, eject and close", process.dryCycle, "s"),
    ],
    figures: simulation,
    curve: filled.curve,
    gates: gates.map(({ at }) => placePoint(frame, at)),
    limits: { pressure: process.mostPressure, clampForce: clamp && clamp * KILONEWTONS_PER_TONNE },
  };
  const stages = new Stages({ result, findings: filled.findings }, options);

  const withGateMap = (): Required<MouldStudy> => {
    stages.run(
      "Trying gates",
      (why) => unfilled(new InputError(why)),
      () => ({ fields: { gateScore: gateScores(skins) } }),
    );
    return stages.study;
  };

  if (build.products.length > 1)
    return { ...withGateMap(), findings: [...filled.findings, onlyFilled("family", [], {})] };

  const cooled = stages.run(
    "Cooling",
    (why) => unstudied("uncooled", [], {}, { why }),
    () => {
      if (simulation.filled < 1) throw new InputError("The shot is short.");
      const shot = { product: skins, feed: filled.feed, otherTime: simulation.fillTime + process.dryCycle };
      const { report, steel } = coolMould(mould, plastic, shot, options.cells);
      const fields = { steelTemperature: Float32Array.from(steel) };
      return { steel, figures: report, fields, findings: coolingFindings(report) };
    },
  );
  // Cooling has already said that the shot is short.
  if (simulation.filled < 1) return withGateMap();
  const packed = stages.run("Packing", unpacked, () => packMould(mould, plastic, process, filled, cooled?.steel));
  if (packed) stages.run("Warping", unwarped, () => studyWarp(filled, plastic, packed.packing, cooled?.steel));
  return withGateMap();
}

/**
 * How a built mould runs, on request. What cannot be worked out gives a finding, and no figures. `studyKey` must name
 * all that this reads, and of meshes it may read only those that a version keeps: the parts', channels' and products'.
 */
export function studyMould(mould: BuiltMould, options: StudyOptions = {}): MouldStudy {
  const result = orRefusal(() => study(mould, options));
  return result instanceof InputError ? { findings: [unfilled(result)] } : result;
}
