import type { Severity } from "@toolroom/model";
import { CircleCheck, CircleDashed, Info, OctagonX, TriangleAlert } from "lucide-react";

export type Grade = Severity | "done" | "waiting";

const LOOKS = {
  error: [OctagonX, "text-bad", "Error"],
  warning: [TriangleAlert, "text-warn", "Warning"],
  note: [Info, "text-quiet", "Note"],
  done: [CircleCheck, "text-good", "Done"],
  waiting: [CircleDashed, "text-quiet", "Waiting"],
} as const;

/** For the lines of the mouldability report, worst first. */
export const VERDICT_GRADES = { red: "error", amber: "warning", green: "done" } as const;

export function SeverityIcon({ grade }: { grade: Grade }) {
  const [Icon, colour, label] = LOOKS[grade];
  return <Icon size={14} className={`shrink-0 ${colour}`} role="img" aria-label={label} />;
}
