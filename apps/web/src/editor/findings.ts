import type { Finding, Severity } from "@toolroom/model";
import type { State } from "../project/state.ts";

/** The build's findings, then the programs'. */
export function findingsOf({ built, status }: Pick<State, "built" | "status">): Finding[] {
  const machining = status.programs.flatMap((each): Finding[] => {
    if (each.state === "failed")
      return [{ severity: "error", code: "toolpath", message: each.message, parts: [each.part] }];
    return each.state === "ready" ? each.program.findings : [];
  });
  return [...(built?.build.findings ?? []), ...machining];
}

export const worstOf = (findings: Finding[]): Exclude<Severity, "note"> | undefined =>
  (["error", "warning"] as const).find((severity) => findings.some((finding) => finding.severity === severity));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
