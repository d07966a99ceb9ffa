import type { Finding, ModelFormat } from "@toolroom/model";
import { type BuildFolder, fileAdder } from "../folder.ts";
import { type BuiltMould, copiesAmong, type ModelFile, type ModelOptions, modelFile, steelFor } from "./models.ts";

/** A model as a report lists it. */
interface ListedModel extends Pick<ModelFile, "volume" | "faceted"> {
  file: string;
  /** The copies that a part's file stands for. Absent for the whole mould. */
  parts?: string[];
}

/** For a build folder: in each format, the whole mould and one file for each distinct part. `findings` say what is not exact. */
export async function modelFiles(mould: BuiltMould, formats: ModelFormat[], given: ModelOptions = {}) {
  const options = { ...given, steel: steelFor(mould, given) };
  const files: BuildFolder["files"] = new Map();
  const add = fileAdder(files);
  const [models, findings]: [ListedModel[], Finding[]] = [[], []];
  for (const format of mould.build.parts.length > 0 ? formats : []) {
    const list = (stem: string, { bytes, volume, faceted }: ModelFile, parts?: string[]) =>
      models.push({ file: add(`models/${stem}`, format, () => bytes), parts, volume, faceted });
    const whole = await modelFile(mould, mould.build.parts, format, { ...options, withProduct: true });
    list("mould", whole);
    findings.push(...whole.findings);
    for (const { name, parts } of copiesAmong(mould, mould.build.parts)) {
      const made = await modelFile(mould, [{ ...parts[0], name }], format, { ...options, onStage: undefined });
      list(
        `${format}/${made.stem}`,
        made,
        parts.map(({ id }) => id),
      );
    }
  }
  return { files, models, findings };
}
