import {
  applyWaivers,
  type Finding,
  noProgram,
  programFindings,
  type Severity,
  type WaivedFinding,
} from "@toolroom/model";
import type { State } from "../project/state.ts";

type Known = Pick<State, "built" | "status">;

/** A program's notes are shown with it, and not here. */
function ofPrograms({ built, status }: Known) {
  const machining = status.programs.flatMap((each): Finding[] => {
    if (each.state === "failed") return [noProgram(each.part, each.message)];
    return each.state === "ready" ? programFindings(each.program).filter(({ severity }) => severity !== "note") : [];
  });
  return applyWaivers(machining, built?.build ?? { parts: [] });
}

/** Its errors, but for those that the build's own quick fill has reported. Its warnings are shown in its step. */
function ofStudy({ built, status }: Known) {
  const told = new Set([...(built?.build.findings ?? []), ...(built?.build.waived ?? [])].map(({ code }) => code));
  const errors = status.study?.findings.filter(({ severity, code }) => severity === "error" && !told.has(code));
  return applyWaivers(errors ?? [], built?.build ?? { parts: [] });
}

export const studyWarnings = ({ status }: Known): Finding[] =>
  status.study?.findings.filter(({ severity }) => severity === "warning") ?? [];

/** Those that stand: the build's, then the study's and the programs'. */
export const findingsOf = (known: Known): Finding[] => [
  ...(known.built?.build.findings ?? []),
  ...ofStudy(known).open,
  ...ofPrograms(known).open,
];

export const waivedOf = (known: Known): WaivedFinding[] => [
  ...(known.built?.build.waived ?? []),
  ...ofStudy(known).waived,
  ...ofPrograms(known).waived,
];

export const worstOf = (findings: Finding[]): Exclude<Severity, "note"> | undefined =>
  (["error", "warning"] as const).find((severity) => findings.some((finding) => finding.severity === severity));
