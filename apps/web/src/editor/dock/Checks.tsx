import type { Finding } from "@toolroom/model";
import { objectIdOf } from "../../project/ids.ts";
import { select } from "../../project/viewing.ts";
import { SeverityIcon } from "../../ui/SeverityIcon.tsx";
import { useFields, useProject } from "../context.ts";
import { findingsOf } from "../findings.ts";

export function Checks() {
  const project = useProject();
  const known = useFields("built", "status");
  const findings = findingsOf(known);
  const visit = ({ parts, at }: Finding) => {
    select(
      project,
      parts.filter((id) => project.state.assembly.object(objectIdOf(id))),
    );
    project.set({ flight: { parts, at } });
  };
  if (findings.length === 0)
    return (
      <p className="px-3 py-1.5 text-quiet">
        {known.built?.build.parts.length
          ? "No faults found. The checks run again on every edit."
          : "The mould is checked here once it is designed."}
      </p>
    );
  return (
    <ul>
      {findings.map((finding) => (
        <li key={`${finding.message} ${finding.parts} ${finding.at}`}>
          <button
            type="button"
            className="flex w-full gap-2 px-3 py-1.5 text-left wrap-anywhere *:mt-0.5 hover:bg-wash"
            onClick={() => visit(finding)}
          >
            <SeverityIcon grade={finding.severity} />
            {finding.message}
          </button>
        </li>
      ))}
    </ul>
  );
}
