import type { ReportHeading } from "@toolroom/drawings";
import { InputError, type MouldStudy } from "@toolroom/model";
import { FIELDS_FILE, writeVtu } from "@toolroom/simulation";
import type { BuildFolder } from "../folder.ts";

const REPORT_FILE = "reports/simulation.pdf";

interface Order {
  study: MouldStudy;
  format: "pdf" | "vtu";
  heading: ReportHeading;
}

/** Throws an InputError, with the study's reason, where that has no result. */
export async function studyFile({ study: { result, findings }, format, heading }: Order): Promise<Uint8Array> {
  if (!result) throw new InputError(findings.map(({ message }) => message).join(" "));
  if (format === "vtu") return new TextEncoder().encode(writeVtu(result));
  // On demand, so that threads which only build solids do not wait for the fonts.
  return (await import("@toolroom/drawings")).studyReport(result, findings, heading);
}

/** What a study adds to a build's folder. `pdf` is its report, if that was asked for. */
export function studyFolder({ result }: MouldStudy, pdf?: Uint8Array): BuildFolder {
  if (!result) return { report: {}, files: new Map() };
  const files: BuildFolder["files"] = new Map([[FIELDS_FILE, () => writeVtu(result)]]);
  if (pdf) files.set(REPORT_FILE, () => pdf);
  return { report: { simulation: { ...result.figures, fields: FIELDS_FILE, report: pdf && REPORT_FILE } }, files };
}
