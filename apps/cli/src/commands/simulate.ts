import { loadCatalog } from "@toolroom/catalog";
import { chosenBody, readProduct, summarise } from "@toolroom/formats";
import { findFaces, loadKernel, meshVolume } from "@toolroom/geometry";
import {
  InputError,
  normalize,
  plasticNamed,
  processOf,
  surfaceArea,
  USUAL_PLASTIC,
  USUAL_PRESSURE,
  type Vec3,
} from "@toolroom/model";
import { rankPulls } from "@toolroom/moulding";
import { FIELDS_FILE, findingsOf, mapsOf, studyFill, writeVtu } from "@toolroom/simulation";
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
  isothermal?: boolean;
  pull?: Vec3;
  body?: number[];
}

/** Generic: with no flow rate given, a wall of 2 mm fills in this many s, and others as the square of their thickness. */
const USUAL_FILL = 1;

async function run(path: string, options: Options): Promise<void> {
  const plastic = plasticNamed(loadCatalog().plastics, options.material);
  const { name, flow } = plastic;
  if (!flow) throw new InputError(`The catalogue has no viscosity for ${name}, so it cannot be simulated.`);
  const { melt = processOf(plastic).melt, mould = processOf(plastic).mould, maxPressure } = options;
  if (melt < flow.melt[0] || melt > flow.melt[1])
    throw new InputError(`--melt ${melt} is outside the range of ${name}, ${flow.melt.join(" to ")} °C.`);
  if (mould >= flow.noFlow)
    throw new InputError(`--mould ${mould} would never freeze ${name}. Keep it under ${flow.noFlow} °C.`);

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
  const { report, skins, filling } = studyFill({
    ...{ product: mesh, plastic: flow, gates: options.gate, probes: options.probe, pull, melt },
    mould: options.isothermal ? undefined : mould,
    flow: options.flowRate === undefined ? volume / seconds : 1000 * options.flowRate,
    most: () => maxPressure,
  });
  const checks = findingsOf(report);
  writeFolder(options.out, {
    report: { material: name, pull, simulation: { ...report, fields: FIELDS_FILE }, checks },
    files: new Map([[FIELDS_FILE, () => writeVtu(mapsOf(skins, filling))]]),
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
    .description("fill a product by itself, with no mould and no shrinkage")
    .argument("<product>", "the product's file")
    .requiredOption("--out <dir>", "the folder to write")
    .requiredOption("--gate <x,y,z>", "where the melt enters; may be repeated", parsePoints("--gate"))
    .option("--material <plastic>", "the plastic, such as ABS or PP", USUAL_PLASTIC)
    .option("--flow-rate <cm³/s>", "for all gates together", numberWithin("--flow-rate", 0.001, 10_000))
    .option("--melt <°C>", "default: the plastic's", numberWithin("--melt", 0, 500))
    .option("--mould <°C>", "default: the plastic's", numberWithin("--mould", 0, 250))
    .option(
      "--max-pressure <MPa>",
      "the most that the press gives",
      numberWithin("--max-pressure", 0.1, 1000),
      USUAL_PRESSURE,
    )
    .option("--isothermal", "keep the melt at its temperature, to compare with formulas")
    .option("--probe <x,y,z>", "report the arrival and pressure here; may be repeated", parsePoints("--probe"))
    .option("--pull <direction>", "for the clamp force and the vents (default: the best)", parsePull)
    .addOption(bodyOption())
    .option("--unit <unit>", "mm, cm, m or in, for a file that declares none", parseUnit)
    .option("--tolerance <mm>", "how closely STEP and IGES faces are meshed", parseTolerance)
    .action(run);
}
