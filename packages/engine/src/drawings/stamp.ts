import type { Stamp } from "@toolroom/drawings";
import { standingApproval, type Version } from "@toolroom/model";

export type DrawingStamp = Omit<Stamp, "errors">;

/** For the title block. `versions` are those with the design's own hash, the one to name first. */
export function stampOf(project: string, versions: Version[] = []): DrawingStamp {
  const decided = versions.flatMap((version) => version.decisions.map((decision) => ({ version, decision })));
  const last = decided.sort((a, b) => a.decision.at.localeCompare(b.decision.at)).at(-1);
  const verdict = last?.decision.decision === "changes" ? last : standingApproval(versions);
  const version: Version | undefined = verdict?.version ?? versions[0];
  if (!version) return { project, version: "Working copy", approval: "Not approved" };
  const { decision, name, at } = verdict?.decision ?? {};
  return {
    project,
    version: `${version.hash.slice(0, 8)} · ${version.name}`,
    date: version.at.slice(0, 10),
    approval: at
      ? `${decision === "approve" ? "Approved" : "Changes requested"} ${at.slice(0, 10)}${name ? ` by ${name}` : ""}`
      : "Not approved",
  };
}
