import { CONTROLS, counted, type Finding, type PostName, type Version } from "@toolroom/model";

export interface Contents {
  project: string;
  version: Version;
  /** As the drawings' title blocks say it. */
  approval: string;
  post: PostName;
  checks: Finding[];
  /** A sentence for each program or annotation that is left out. */
  lacking: string[];
  /** The names of the parts to be made that have no set-up. */
  unplanned: string[];
}

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line.replace(/\p{Cc}/gu, " ")}`)] : [];

/** What whoever opens the zip must know before cutting steel. */
export function coverNote({ project, version, approval, post, checks, lacking, unplanned }: Contents): string {
  const messages = (wanted: string) => checks.flatMap(({ severity, message }) => (severity === wanted ? message : []));
  return [
    "Hand-over package",
    ...section("Mould", [
      `${project}, version ${version.name}, named by ${version.by} on ${version.at.slice(0, 10)}`,
      `SHA-256 of the version: ${version.hash}`,
      approval,
      `Open checks: ${counted(messages("error").length, "error")}, ${counted(messages("warning").length, "warning")}`,
    ]),
    ...section("Errors", messages("error")),
    ...section(
      "Not exact in STEP",
      checks.flatMap(({ code, message }) => (code === "faceted" ? message : [])),
    ),
    ...section("Left out", lacking),
    ...section("To be made with no program, from the model and the drawing", unplanned),
    ...section("Contents, in millimetres", [
      "models/       The closed mould, and each distinct part in its own coordinates",
      "parts/        Every part as STL, in its place in the closed mould",
      "drawings/     PDF, DXF and SVG",
      `nc/           Programs for ${CONTROLS[post].label}, each with its set-up sheet and the part that it cuts`,
      "bom.*, bom/   The bill of materials, whole and by supplier",
      "checks.csv    Every finding, with the waived ones and their reasons",
      "approval/     The record of each decision on this version",
      "report.json, manifest.json   The same for programs to read",
      "SHA256SUMS    Verify the files with: sha256sum -c SHA256SUMS",
    ]),
    ...section("Colours of faces in STEP", [
      "Pink moulds the product, green parts or shuts off, blue is a fit, yellow is to be tapped, and light blue is water.",
    ]),
    "",
    "The programs are checked by simulation only. Prove them out before cutting.",
    "",
  ].join("\r\n");
}
