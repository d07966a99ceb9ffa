import type { MouldStudy } from "@toolroom/model";
import { FIELDS_FILE, writeVtu } from "@toolroom/simulation";
import type { BuildFolder } from "../folder.ts";

/** What a study adds to a build's folder. */
export const studyFolder = ({ result }: MouldStudy): BuildFolder =>
  result
    ? {
        report: { simulation: { ...result.figures, fields: FIELDS_FILE } },
        files: new Map([[FIELDS_FILE, () => writeVtu(result)]]),
      }
    : { report: {}, files: new Map() };
