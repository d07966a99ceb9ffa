import { ARRANGEMENTS, assembleAsBuilt, MOST_CAVITIES, recallImpression } from "@toolroom/assembly";
import { CamThreads } from "@toolroom/cam";
import { loadCatalog, nameOrGrade, readPriceFile } from "@toolroom/catalog";
import {
  addSetting,
  applyProposal,
  choosePress,
  initDocument,
  lacksPlastic,
  readDesign,
  setField,
  setPlastic,
  setProduct,
} from "@toolroom/document";
import {
  assetHash,
  buildFolder,
  createEngine,
  modelFiles,
  type ProposeOptions,
  studyFile,
  studyFolder,
  studyMould,
} from "@toolroom/engine";
import {
  ANGLES,
  type Angle,
  type Catalog,
  InputError,
  JOB_ID,
  type ModelFormat,
  measurementsOf,
  type PostName,
  PRESS_ID,
  type ProductFile,
  productsOf,
  programFindings,
  TOLERANCE,
  USUAL_PLASTIC,
  type Vec3,
  whyIncomplete,
} from "@toolroom/model";
import { GATES, RUNNER_SECTIONS } from "@toolroom/moulding/editing";
import { type Command, Option } from "commander";
import * as Y from "yjs";
import { assign } from "../assign.ts";
import { bodyOption } from "../bodies.ts";
import { addDrawings } from "../drawings.ts";
import { type ReadingOptions, readProductFile, writeFolder } from "../files.ts";
import { buy, jobReport, parseShots } from "../job.ts";
import { machineAll, postOption, tellOfPrograms } from "../machining.ts";
import { numberWithin, parseCavities, parseFormats, parsePull, parseTolerance, parseUnit } from "../options.ts";
import { addOtherHands, addProducts, type FamilyOptions, sourceOf } from "../products.ts";
import { loadPrograms } from "../shape-file.ts";
import { waiveAll } from "../waivers.ts";

interface Options
  extends ReadingOptions,
    FamilyOptions,
    Pick<ProposeOptions, "cavities" | "arrangement" | "gate" | "gates" | "runner"> {
  out: string;
  material?: string;
  shrinkage?: string;
  pull?: Vec3;
  base?: string;
  press?: string;
  shots?: number;
  assembledBase?: boolean;
  prices?: string[];
  set?: string[];
  waive?: string[];
  parting?: string;
  export?: ModelFormat[];
  nc?: boolean;
  simulate?: boolean;
  reports?: boolean;
  maxPressure?: number;
  drawings?: boolean;
  angle?: Angle;
  post: PostName;
}

/** Says each stage once, though designing again passes through it twice. */
function stageTeller(): (name: string) => void {
  const told = new Set<string>();
  return (name) => {
    if (!told.has(name)) console.error(`${name}…`);
    told.add(name);
  };
}

function startDocument(catalog: Catalog, file: ProductFile | undefined, options: Options): Y.Doc {
  const doc = new Y.Doc();
  initDocument(doc, file?.fileName ?? "Mould base");
  if (!file) {
    const stray = (
      [
        "material",
        "shrinkage",
        "pull",
        "body",
        "family",
        "mirror",
        "gates",
        "unit",
        "tolerance",
        "cavities",
        "arrangement",
        "gate",
        "runner",
        "press",
        "shots",
        "simulate",
      ] as const
    ).find((name) => options[name] !== undefined);
    if (stray) throw new InputError(`--${stray} describes a product, and none was given.`);
    return doc;
  }
  setProduct(doc, catalog, sourceOf(file));
  if (options.material !== undefined) setPlastic(doc, catalog, nameOrGrade(options.material, catalog.plastics));
  if (options.shots !== undefined) {
    addSetting(doc, "job");
    setField(doc, JOB_ID, "params.shots", String(options.shots));
  }
  if (options.press !== undefined) choosePress(doc, catalog, options.press);
  if (options.maxPressure !== undefined) {
    addSetting(doc, "press");
    setField(doc, PRESS_ID, "params.pressure", String(options.maxPressure));
  }
  return doc;
}

/** For every product of a family. `--set product_b::shrinkage=0.6` gives one its own. */
function setPlacing(doc: Y.Doc, catalog: Catalog, { shrinkage, pull }: Options): void {
  for (const { id } of productsOf(readDesign(doc))) {
    if (shrinkage !== undefined)
      assign(doc, catalog, undefined, `--shrinkage ${shrinkage}`, `[${id}]::shrinkage=${shrinkage}`);
    if (pull) setField(doc, id, "pull", pull);
  }
}

async function run(paths: string[], options: Options): Promise<void> {
  if (options.reports && !options.simulate)
    throw new InputError("--reports writes the simulation's, so add --simulate.");
  const [catalog, onStage] = [loadCatalog(), stageTeller()];
  const files = paths.map((path) => readProductFile(path, options));
  const file = files.at(0);
  const doc = startDocument(catalog, file, options);
  const settings = await loadPrograms(doc, catalog, file, options);
  const tables = options.prices?.map(readPriceFile) ?? [];
  const engine = await createEngine(catalog);
  if (file) onStage("Reading the product");
  await addProducts(doc, engine, files, options);
  setPlacing(doc, catalog, options);
  if (options.mirror) addOtherHands(doc);
  const stored = new Map(files.map((each) => [assetHash(each.bytes), each.bytes]));
  const assets = async (hash: string) => stored.get(hash);
  const { base, cavities, arrangement, gate, gates, runner } = options;
  const asked = { base, cavities, arrangement, gate, gates, runner, onStage };
  const propose = () => engine.propose(readDesign(doc), assets, asked);

  const proposal = await propose();
  // While the document holds the product alone, a build only measures it.
  const measurements = settings.length > 0 ? measurementsOf(await engine.build(readDesign(doc), assets)) : undefined;
  applyProposal(doc, proposal);
  if (settings.length > 0) {
    for (const assignment of settings)
      assign(doc, catalog, recallImpression(measurements), `--set ${assignment}`, assignment);
    // As in the editor, designing again fits the rest around what has been set.
    applyProposal(doc, await propose());
  }

  // They load while the solids are built.
  const threads = options.nc ? new CamThreads() : undefined;
  const rebuild = () => engine.build(readDesign(doc), assets, { onStage });
  await buy(doc, options.assembledBase, tables, rebuild);
  if (options.waive) waiveAll(doc, (await rebuild()).findings, options.waive);
  const build = await rebuild();
  const programs = threads ? await machineAll(build, engine, threads) : [];
  await threads?.close();
  const incomplete = whyIncomplete(build);
  if (options.export && incomplete) console.error(`withheld: the models. ${incomplete}`);
  else if (options.export) onStage("Writing models");
  const assembly = assembleAsBuilt(readDesign(doc), catalog, build);
  const mould = { assembly, build, meshOf: engine.mesh };
  const modelled =
    options.export && !incomplete ? await modelFiles(mould, options.export, { assets, engine }) : undefined;
  const studied = options.simulate ? studyMould(mould, { onStage }) : undefined;
  // The study's fill is finer than the build's own, and so has the last word on what both report.
  const ofBuild = build.findings.filter(({ code }) => !studied?.findings.some((finding) => finding.code === code));
  const findings = [...ofBuild, ...(modelled?.findings ?? []), ...(studied?.findings ?? [])];
  const folder = buildFolder({ ...build, findings }, engine.mesh, programs, options.post);
  if (options.drawings && incomplete) console.error(`withheld: the drawings. ${incomplete}`);
  else if (options.drawings) await addDrawings(folder, doc, catalog, build, options.angle, { assets, engine, onStage });
  if (modelled) folder.report = { ...folder.report, models: modelled.models };
  const heading = { project: assembly.design.name };
  const pdf = options.reports && studied?.result && (await studyFile({ study: studied, format: "pdf", heading }));
  const simulated = studied && studyFolder(studied, pdf || undefined);
  folder.report = { ...folder.report, ...simulated?.report };
  for (const [path, content] of [...(modelled?.files ?? []), ...(simulated?.files ?? [])])
    folder.files.set(path, content);
  folder.report = { ...folder.report, job: jobReport(assembly, build) };
  writeFolder(options.out, folder);
  for (const { severity, message } of [...findings, ...programs.flatMap(programFindings)])
    console.error(`${severity}: ${message}`);
  if (lacksPlastic(doc)) console.error(`note: No --material was given, so the plastic is taken as ${USUAL_PLASTIC}.`);
  console.error(`Wrote ${build.parts.length} parts and ${tellOfPrograms(folder.nc)} to ${options.out}`);
}

const collect = (text: string, earlier: string[] = []) => [...earlier, text];

export function addBuild(program: Command): void {
  program
    .command("build")
    .description("propose and build a mould; with no product, the bare base")
    .argument("[products...]", "the product file, or a shape program; several make a family mould")
    .requiredOption("--out <dir>", "the folder to write")
    .option("--material <plastic>", "the plastic, such as ABS or PP, or a grade's .json file (default: ABS)")
    .option("--shrinkage <percent>", "in place of the plastic's usual figure")
    .option("--pull <direction>", "the way the cavity leaves: +z, -y… or x,y,z", parsePull)
    .addOption(bodyOption())
    .option("--family", "each body of a file is a product of its own")
    .option("--mirror", "add each product's other hand")
    .option("--unit <unit>", "mm, cm, m or in, for a file that declares none", parseUnit)
    .option(
      "--tolerance <mm>",
      `how closely STEP and IGES faces are meshed (default: ${TOLERANCE.usual})`,
      parseTolerance,
    )
    .option(
      "--cavities <n>",
      `1 to ${MOST_CAVITIES}; for a family, one count for each product, as 2,4 (default: 1)`,
      parseCavities,
    )
    .addOption(new Option("--arrangement <kind>", "how several cavities lie (default: rows)").choices(ARRANGEMENTS))
    .addOption(
      new Option("--gate <kind>", "(default: whichever suits the layout and the base)").choices(
        GATES.map(({ name }) => name),
      ),
    )
    .option("--gates <n>", "for each impression (default: as many as it needs)", numberWithin("--gates", 1, 8))
    .addOption(new Option("--runner <section>", "(default: round)").choices(RUNNER_SECTIONS))
    .option("--parting <file.shape>", "a shape program that gives the product a parting surface or shut-offs")
    .option("--base <[supplier/]type:size>", "such as two-plate:2530 (default: the smallest that fits)")
    .option("--press <tonnes>", "a press of the catalogue, such as 120 (default: the smallest that fits)")
    .option("--shots <n>", "the tool's life, which sets its steels and hardware (default: 10000)", parseShots)
    .option("--assembled-base", "list the base in the BOM as one assembled item")
    .option("--prices <table.csv>", "a maker's order numbers and prices, for the BOM; may be repeated", collect)
    .option("--set <name=expression>", "set a value; may be repeated", collect)
    .option("--waive <code=reason>", "accept the findings with this code; may be repeated", collect)
    .option(
      "--export <formats>",
      "write the mould and each part as step, 3mf, glb or stl, between commas",
      parseFormats,
    )
    .option("--simulate", "fill and cool the mould, and add the figures to the report")
    .addOption(
      new Option("--max-pressure <MPa>", "the most that the press gives, in the simulation (default: 150)")
        .argParser(numberWithin("--max-pressure", 0.1, 1000))
        .implies({ simulate: true }),
    )
    .option("--reports", "with --simulate, write its report as PDF")
    .option("--nc", "write NC programs")
    .addOption(postOption())
    .option("--drawings", "write drawings, as PDF, DXF and SVG")
    .addOption(
      new Option("--angle <angle>", "of the drawings' projection (default: first)")
        .choices(ANGLES)
        .implies({ drawings: true }),
    )
    .action(run);
}
