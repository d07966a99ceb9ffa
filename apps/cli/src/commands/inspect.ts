import { readProduct, summarise } from "@toolroom/formats";
import { loadKernel } from "@toolroom/geometry";
import type { Unit } from "@toolroom/model";
import type { Command } from "commander";
import { readProductFile } from "../files.ts";
import { parseUnit } from "../options.ts";

export function addInspect(program: Command): void {
  program
    .command("inspect")
    .description("print what a product file holds, as JSON, in millimetres")
    .argument("<file>")
    .option("--unit <unit>", "mm, cm, m or in, for a file that declares none", parseUnit)
    .action(async (path: string, { unit }: { unit?: Unit }) => {
      const file = readProductFile(path, unit);
      await loadKernel();
      console.log(JSON.stringify(summarise(await readProduct(file)), null, 2));
    });
}
