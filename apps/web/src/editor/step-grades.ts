import type { Assembly } from "@toolroom/assembly";
import {
  counted,
  type Finding,
  ID,
  isMachining,
  JOB_ID,
  LAYOUT_ID,
  localId,
  objectIdOf,
  PRESS_ID,
  PROCESS_ID,
  PRODUCT_ID,
  RATES_ID,
  roleOf,
  type Verdict,
} from "@toolroom/model";
import type { StepId } from "../project/state.ts";
import type { Grade } from "../ui/SeverityIcon.tsx";
import { findingsOf, studyWarnings, worstOf } from "./findings.ts";
import { type Known, uncheckedOf } from "./unchecked.ts";

type Table = Partial<Record<StepId, string[]>>;

const stepIn = (table: Table, key: string) =>
  (Object.keys(table) as StepId[]).find((step) => table[step]?.includes(key));

/** A finding of any other code belongs to the step of each part that it names. */
const CODES: Table = {
  product: ["hardware", "moulded-insert", "texture"],
  parting: [
    "split",
    "undercut",
    "draft",
    "side-action",
    "stripping",
    "parting-edit",
    "pick",
    "parting-surface",
    "knife-edge",
    "sliding-steel",
    "land",
  ],
  feed: ["gate", "vent", "melt-path", "melt-leak"],
  cooling: ["cooling", "water-steel", "water-leak", "water-blocked", "water-bypass"],
  ejection: [
    "stroke",
    "ejection",
    "ejector-perimeter",
    "buckling",
    "stripper",
    "deflection",
    "lifting",
    "closing",
    "fall",
  ],
  press: ["press-ring"],
  simulation: ["short-shot", "process", "simulation"],
};

const OBJECTS: Table = {
  product: [PRODUCT_ID, JOB_ID],
  layout: [LAYOUT_ID, "insert-margin", "insert-backing"],
  feed: ["gate-x", "gate-y", "fill-time", "runner-d"],
  ejection: [ID.ejectorStroke],
  press: [PRESS_ID],
  simulation: [PROCESS_ID],
  estimate: [RATES_ID],
};

/** Categories of parts, and kinds of features. */
const KINDS: Table = {
  parting: [
    "insert",
    "slide",
    "slide-retainer",
    "lifter",
    "angle-pin",
    "drive",
    "inner_core",
    "region",
    "shut_off",
    "parting_relief",
  ],
  feed: [
    "sprue-bush",
    "locating-ring",
    "runner",
    "runner-shut-off",
    "runner-puller",
    "gate",
    "vent",
    "hot-nozzle",
    "manifold",
    "hot-channel",
    "hot-fitting",
    "valve",
  ],
  cooling: ["water-line", "cooling", "circuit"],
  ejection: [
    "ejector-pin",
    "ejector",
    "centre-pin",
    "return-pin",
    "spring",
    "stroke-stop",
    "support-pillar",
    "eye-bolt",
  ],
};

function stepOf(assembly: Assembly, id: string): StepId {
  const object = assembly.object(objectIdOf(id));
  if (object && isMachining(object)) return "machining";
  const kind = object?.type === "part" ? roleOf(assembly.item(object.item)) : object?.type === "feature" && object.kind;
  const own = stepIn(OBJECTS, localId(objectIdOf(id))) ?? stepIn(KINDS, kind || "");
  if (own) return own;
  // A screw is of the step of what it holds, and a form or a value of that of its owner.
  const holds =
    object?.type === "part" && kind === "screw" ? assembly.object(object.mates.axis?.target ?? "") : undefined;
  const owner = holds?.type === "part" && roleOf(assembly.item(holds.item)) !== "screw" ? holds.id : object?.parent;
  return owner ? stepOf(assembly, owner) : "base";
}

function stepsOf({ assembly, built, status }: Known, finding: Finding): StepId[] {
  if (status.study?.findings.some(({ message }) => message === finding.message)) return ["simulation"];
  if (!built?.build.findings.includes(finding)) return ["machining"];
  const step = stepIn(CODES, finding.code);
  return step ? [step] : finding.parts.length > 0 ? finding.parts.map((id) => stepOf(assembly, id)) : ["base"];
}

const linesOf = ({ built }: Known, grade: Verdict["grade"]): Verdict[] =>
  built?.build.products.flatMap(({ analysis }) => analysis?.report ?? []).filter((line) => line.grade === grade) ?? [];

/** A step has its tick only if all of it has been checked, and nothing in it is open. */
export function gradesOf(known: Known): (step: StepId, isBegun: boolean) => Grade {
  const findings = findingsOf(known);
  const placed = [...findings, ...studyWarnings(known)].map((finding) => ({ finding, steps: stepsOf(known, finding) }));
  const unchecked = uncheckedOf(known);
  const [isRed, isAmber] = [linesOf(known, "red").length > 0, linesOf(known, "amber").length > 0];
  return (step, isBegun) => {
    const isReview = step === "review";
    const worst = worstOf(
      isReview ? findings : placed.flatMap(({ finding, steps }) => (steps.includes(step) ? finding : [])),
    );
    if (step === "product" && (isRed || isAmber)) return isRed ? "error" : (worst ?? "warning");
    if (worst || (isReview && isRed)) return worst ?? "warning";
    const isDue = unchecked.some(({ steps }) => !steps || (isReview ? steps.length > 0 : steps.includes(step)));
    if (step === "simulation" && known.status.study && known.status.study.state !== "ready") return "waiting";
    return isDue || !isBegun ? "waiting" : isReview && isAmber ? "note" : "done";
  };
}

/** Review's word on the whole mould. */
export function verdictOf(known: Known): string {
  const findings = findingsOf(known);
  const worst = worstOf(findings);
  const red = linesOf(known, "red").length;
  if (worst) return counted(findings.filter(({ severity }) => severity === worst).length, worst);
  if (red > 0) return counted(red, "product fault");
  return uncheckedOf(known).some(({ steps }) => steps?.length !== 0) ? "No faults found so far" : "No faults found";
}
