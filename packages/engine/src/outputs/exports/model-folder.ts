import type { ModelFormat } from "@toolroom/model";
import { type BuildFolder, fileAdder } from "../folder.ts";
import { type BuiltMould, copiesAmong, type ModelFile, type ModelOptions, modelFile } from "./models.ts";

/** A model as a report lists it. */
export interface ListedModel extends Pick<ModelFile, "volume" | "faceted"> {
  file: string;
  /** The copies that a part's file stands for. Absent for the whole mould. */
  parts?: string[];
}

/** Adds to a build folder, in each format, the whole mould and one file for each distinct part. */
export async function addModels(
  { files }: BuildFolder,
  mould: BuiltMould,
  formats: ModelFormat[],
  options: ModelOptions = {},
): Promise<ListedModel[]> {
  const add = fileAdder(files);
  const listed: ListedModel[] = [];
  for (const format of mould.build.parts.length > 0 ? formats : []) {
    const list = (stem: string, { bytes, volume, faceted }: ModelFile, parts?: string[]) =>
      listed.push({ file: add(`models/${stem}`, format, () => bytes), parts, volume, faceted });
    list("mould", await modelFile(mould, mould.build.parts, format, options));
    for (const { name, parts } of copiesAmong(mould, mould.build.parts)) {
      const made = await modelFile(mould, [{ ...parts[0], name }], format, { ...options, onStage: undefined });
      list(
        `${format}/${made.stem}`,
        made,
        parts.map(({ id }) => id),
      );
    }
  }
  return listed;
}
