import { parse } from "node:path";
import { loadCatalog } from "@toolroom/catalog";
import { meshFolder } from "@toolroom/engine";
import { chosenBody, readProduct, summarise } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import {
  CUTTING_CLASSES,
  type CuttingClass,
  formatMinutes,
  formatNumber,
  InputError,
  metalNamed,
  type PostName,
  programFindings,
} from "@toolroom/model";
import { type Command, Option } from "commander";
import { bodyOption, onlyBody } from "../bodies.ts";
import { type ReadingOptions, readProductFile, writeFolder } from "../files.ts";
import { postOption, tellOfPrograms } from "../machining.ts";
import { numberWithin, parseTolerance, parseUnit } from "../options.ts";

interface Options extends ReadingOptions {
  out: string;
  post: PostName;
  steel: string;
  cutsLike?: CuttingClass;
  body?: number[];
  thickness?: number;
  shrinkage?: number;
  reverse?: boolean;
}

async function run(path: string, options: Options): Promise<void> {
  const catalog = loadCatalog();
  const cutting = options.cutsLike ?? metalNamed(catalog.metals, options.steel)?.cutting;
  if (!cutting)
    throw new InputError(
      `--steel "${options.steel}" is not one of ${catalog.metals.map(({ name }) => name).join(", ")}. ` +
        `Describe it with --cuts-like ${CUTTING_CLASSES.join(", ")}.`,
    );
  const read = await readProduct(readProductFile(path, options));
  await loadKernel();
  const { mesh } = chosenBody(read.bodies, options.body ?? onlyBody(summarise(read), path), path);
  for (const { severity, message } of read.repairs) console.error(`${severity}: ${message}`);

  console.error("Machining…");
  const folder = await meshFolder(parse(path).name, mesh, catalog, { ...options, cutting });
  const { program } = folder;
  if (program.tools.length === 0)
    throw new InputError(`${path} has nothing to cut: no face that a cutter can reach from +Z lies below its top.`);
  writeFolder(options.out, folder);
  for (const { severity, message } of programFindings(program)) console.error(`${severity}: ${message}`);
  const { removed, finished } = program.verdict;
  console.error(
    `Wrote ${tellOfPrograms(folder.nc)} to ${options.out}: ${formatMinutes(program.minutes)}, ` +
      `${formatNumber(100 * removed, 1)} % removed, ${formatNumber(100 * finished, 1)} % finished`,
  );
}

export function addCam(program: Command): void {
  program
    .command("cam")
    .description("rough and finish any solid from +Z, out of its bounding block")
    .argument("<mesh>", "a file in any format that a product can have")
    .requiredOption("--out <dir>", "the folder to write")
    .addOption(postOption())
    .option("--steel <name>", "what it is cut from, for speeds and feeds", "1.2311")
    .addOption(new Option("--cuts-like <class>", "for a steel that is not listed").choices(CUTTING_CLASSES))
    .option(
      "--thickness <mm>",
      "cut this far below the surface: the core under a product's outside",
      numberWithin("--thickness", 0, 8),
    )
    .option("--reverse", "cut the cavity that the solid's top would leave in a block")
    .option("--shrinkage <percent>", "make the steel this much larger", numberWithin("--shrinkage", 0, 10))
    .addOption(bodyOption())
    .option("--unit <unit>", "mm, cm, m or in, for a file that declares none", parseUnit)
    .option("--tolerance <mm>", "how closely STEP and IGES faces are meshed", parseTolerance)
    .action(run);
}
