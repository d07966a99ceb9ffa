import { loadCatalog, nameOrGrade } from "@toolroom/catalog";
import { chosenBody, readProduct, summarise } from "@toolroom/formats";
import { findFaces, loadKernel, meshVolume } from "@toolroom/geometry";
import {
  dot,
  InputError,
  norm,
  normalize,
  orRefusal,
  type Plastic,
  plasticChosen,
  processOf,
  surfaceArea,
  USUAL_PLASTIC,
  USUAL_PRESSURE,
  type Vec3,
} from "@toolroom/model";
import { rankPulls } from "@toolroom/moulding";
import {
  FIELDS_FILE,
  type Filled,
  findingsOf,
  mapsOf,
  studyFill,
  studyPack,
  studyWarp,
  unpacked,
  unwarped,
  writeVtu,
} from "@toolroom/simulation";
import type { Command } from "commander";
import { bodyOption, onlyBody } from "../bodies.ts";
import { type ReadingOptions, readProductFile, writeFolder } from "../files.ts";
import { numberWithin, parsePoints, parsePull, parseTolerance, parseUnit } from "../options.ts";

interface Options extends ReadingOptions {
  out: string;
  material: string;
  gate: Vec3[];
  probe?: Vec3[];
  flowRate?: number;
  melt?: number;
  mould?: number;
  maxPressure: number;
  hold?: number;
  holdTime?: number;
  cavityWarmer?: number;
  fillOnly?: boolean;
  isothermal?: boolean;
  pull?: Vec3;
  body?: number[];
}

/** Generic: with no flow rate given, a wall of 2 mm fills in this many s, and others as the square of their thickness. */
const USUAL_FILL = 1;

const NOTHING = { figures: {}, fields: {}, warp: undefined, findings: [] };
/** The cosine within which a face is upright, and so may be either half's. */
const UPRIGHT = 1e-3;

function packAndWarp(
  filled: Filled,
  plastic: Plastic,
  setting: { melt: number; mould: number; pull: Vec3 },
  options: Options,
) {
  const { hold = Math.min(processOf(plastic).pressure, options.maxPressure), holdTime, cavityWarmer } = options;
  console.error("Packing…");
  const packing = studyPack(filled, plastic, { ...setting, pressure: hold, seconds: holdTime });
  const clampForce = Math.max(...packing.curve.map(([, , force]) => force));
  const sideOf = (facet: Vec3) => {
    const along = dot(facet, setting.pull);
    return Math.abs(along) > UPRIGHT * norm(facet) ? Math.sign(along) : 0;
  };
  const steel = cavityWarmer
    ? Float64Array.from(filled.skins.facets, (facet) => setting.mould + (cavityWarmer * sideOf(facet)) / 2)
    : undefined;
  console.error("Warping…");
  const warped = orRefusal(() => studyWarp(filled, plastic, packing, steel));
  const { figures, warp } = warped instanceof InputError ? { figures: {}, warp: undefined } : warped;
  const findings = [...packing.findings, ...(warped instanceof InputError ? [unwarped(warped.message)] : [])];
  return {
    figures: { packing: { ...packing.report, clampForce }, ...figures },
    fields: packing.fields,
    warp,
    findings,
  };
}

async function run(path: string, options: Options): Promise<void> {
  const { plastics } = loadCatalog();
  const plastic = plasticChosen(nameOrGrade(options.material, plastics), plastics);
  const { name, flow } = plastic;
  if (!flow) throw new InputError(`The catalogue has no viscosity for ${name}, so it cannot be simulated.`);
  const { melt = processOf(plastic).melt, mould = processOf(plastic).mould, maxPressure } = options;
  if (melt < flow.melt[0] || melt > flow.melt[1])
    throw new InputError(`--melt ${melt} is outside the range of ${name}, ${flow.melt.join(" to ")} °C.`);
  if (mould >= flow.noFlow)
    throw new InputError(`--mould ${mould} would never freeze ${name}. Keep it under ${flow.noFlow} °C.`);
  if (options.hold !== undefined && options.hold > maxPressure)
    throw new InputError(`--hold ${options.hold} is more than the press's ${maxPressure} MPa.`);

  const read = await readProduct(readProductFile(path, options));
  await loadKernel();
  const { mesh, faces = findFaces(mesh) } = chosenBody(
    read.bodies,
    options.body ?? onlyBody(summarise(read), path),
    path,
  );
  for (const { severity, message } of read.repairs) console.error(`${severity}: ${message}`);
  const volume = meshVolume(mesh);
  const seconds = Math.min(5, Math.max(0.2, USUAL_FILL * (volume / surfaceArea(mesh)) ** 2));
  const pull = normalize(options.pull ?? rankPulls(mesh, faces).best);

  console.error("Filling…");
  const filled = studyFill({
    ...{ product: mesh, plastic: flow, gates: options.gate, probes: options.probe, pull, melt },
    mould: options.isothermal ? undefined : mould,
    flow: options.flowRate === undefined ? volume / seconds : 1000 * options.flowRate,
    most: () => maxPressure,
  });
  const { report, skins, filling } = filled;
  const goesOn = !options.fillOnly && !options.isothermal && report.filled === 1;
  const later = goesOn ? orRefusal(() => packAndWarp(filled, plastic, { melt, mould, pull }, options)) : undefined;
  const { figures, fields, warp, findings } =
    later instanceof InputError ? { ...NOTHING, findings: [unpacked(later.message)] } : (later ?? NOTHING);
  const [checks, maps] = [[...findingsOf(report), ...findings], mapsOf(skins, filling)];
  writeFolder(options.out, {
    report: { material: name, pull, simulation: { ...report, ...figures, fields: FIELDS_FILE }, checks },
    files: new Map([[FIELDS_FILE, () => writeVtu({ ...maps, fields: { ...maps.fields, ...fields }, warp })]]),
  });

  for (const { severity, message } of checks) console.error(`${severity}: ${message}`);
  const [time, most, force] = [report.fillTime, report.pressure, report.clampForce].map((value) =>
    Number(value.toPrecision(3)),
  );
  console.error(`Wrote report.json and ${FIELDS_FILE} to ${options.out}: ${time} s, ${most} MPa, ${force} kN`);
}

export function addSimulate(program: Command): void {
  program
    .command("simulate")
    .description("fill, pack and warp a product by itself, with no mould")
    .argument("<product>", "the product's file")
    .requiredOption("--out <dir>", "the folder to write")
    .requiredOption("--gate <x,y,z>", "where the melt enters; may be repeated", parsePoints("--gate"))
    .option("--material <plastic>", "the plastic, such as ABS or PP, or a grade's .json file", USUAL_PLASTIC)
    .option("--flow-rate <cm³/s>", "for all gates together", numberWithin("--flow-rate", 0.001, 10_000))
    .option("--melt <°C>", "default: the plastic's", numberWithin("--melt", 0, 500))
    .option("--mould <°C>", "default: the plastic's", numberWithin("--mould", 0, 250))
    .option(
      "--max-pressure <MPa>",
      "the most that the press gives",
      numberWithin("--max-pressure", 0.1, 1000),
      USUAL_PRESSURE,
    )
    .option("--hold <MPa>", "the holding pressure (default: the plastic's)", numberWithin("--hold", 1, 300))
    .option("--hold-time <s>", "default: until the gates freeze", numberWithin("--hold-time", 0.01, 600))
    .option(
      "--cavity-warmer <K>",
      "than the core, for the warp that this gives",
      numberWithin("--cavity-warmer", -100, 100),
    )
    .option("--fill-only", "leave out packing and warping")
    .option("--isothermal", "keep the melt at its temperature, to compare with formulas")
    .option("--probe <x,y,z>", "report the arrival and pressure here; may be repeated", parsePoints("--probe"))
    .option("--pull <direction>", "for the clamp force and the vents (default: the best)", parsePull)
    .addOption(bodyOption())
    .option("--unit <unit>", "mm, cm, m or in, for a file that declares none", parseUnit)
    .option("--tolerance <mm>", "how closely STEP and IGES faces are meshed", parseTolerance)
    .action(run);
}
