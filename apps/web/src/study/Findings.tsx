import type { Finding, Vec3 } from "@toolroom/model";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";

/** With `onVisit`, one that has a place is a button. */
export function Findings({ findings, onVisit }: { findings: Finding[]; onVisit?(at: Vec3): void }) {
  if (findings.length === 0) return null;
  return (
    <ul aria-label="Findings of the simulation" className="grid gap-1.5">
      {findings.map(({ severity, message, at }) => (
        <li key={`${message} ${at}`} className="flex gap-2 wrap-anywhere [&>svg]:mt-0.5">
          <SeverityIcon grade={severity} />
          {at && onVisit ? (
            <button type="button" className="text-left hover:underline" onClick={() => onVisit(at)}>
              {message}
            </button>
          ) : (
            message
          )}
        </li>
      ))}
    </ul>
  );
}
