import { lacksPlastic } from "@toolroom/document";
import { counted, formatNumber, ID, mainProduct, productOf, type Role, type StudyStatus } from "@toolroom/model";
import { gateKindOf, insertsOf } from "@toolroom/moulding/editing";
import { DraftingCompass } from "lucide-react";
import { pullName } from "../analysis/pull.ts";
import { openDrawings } from "../drawings/open.ts";
import type { StepId } from "../project/state.ts";
import { openStep } from "../project/viewing.ts";
import { useApproval } from "../team/approval.ts";
import { SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { useFields, useProject } from "./context.ts";
import { gradesOf, verdictOf } from "./step-grades.ts";
import { KNOWN, type Known } from "./unchecked.ts";

export const STEP_NAMES: Record<StepId, string> = {
  product: "Product",
  parting: "Parting",
  layout: "Layout",
  base: "Base",
  feed: "Feed",
  cooling: "Cooling",
  ejection: "Ejection",
  press: "Press",
  simulation: "Simulation",
  machining: "Machining",
  estimate: "Estimate",
  review: "Review",
};

const STUDY_WORDS: Record<StudyStatus["state"], string> = {
  due: "Not yet run",
  running: "Running",
  ready: "Up to date",
  cancelled: "Cancelled",
  failed: "Failed",
};

const ROUNDED = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** What each step has come to; nothing while it has not begun. */
function summaries(known: Known, hasPlastic: boolean): Record<StepId, string | undefined> {
  const { assembly, built, status } = known;
  const count = (...roles: Role[]) => assembly.byRole(...roles).length;
  const [width, length] = assembly.values(ID.base, "width", "length");
  const cavities = assembly.members().flatMap((own) => insertsOf(own, "core")).length;
  const stale = status.programs.filter(({ state }) => state === "computing").length;
  const cost = built?.build.calculations.find(({ id }) => id === "total-cost");
  const moulded = mainProduct(built?.build);
  return {
    product: hasPlastic ? productOf(assembly.design)?.plastic : undefined,
    parting: moulded?.split ? `Pull ${pullName(moulded.pull)}` : undefined,
    base: width && length ? `${formatNumber(width)} × ${formatNumber(length)}` : undefined,
    layout: cavities > 0 ? counted(cavities, "cavity", "cavities") : undefined,
    feed: count("sprue-bush") ? gateKindOf(assembly.instances).label : undefined,
    cooling: built?.build.circuits.length ? counted(built.build.circuits.length, "circuit") : undefined,
    ejection: assembly.instances.some(({ item }) => item.strips)
      ? "Stripper plate"
      : count("ejector-pin")
        ? counted(count("ejector-pin"), "pin")
        : undefined,
    machining:
      status.programs.length > 0
        ? `${stale ? `${status.programs.length - stale} of ` : ""}${counted(status.programs.length, "set-up")}`
        : undefined,
    press: built?.build.press?.chosen?.name,
    simulation: status.study && STUDY_WORDS[status.study.state],
    estimate: cost && `${ROUNDED.format(cost.value)} ${cost.unit}`,
    review: built?.build.parts.length ? verdictOf(known) : undefined,
  };
}

export function Steps() {
  const project = useProject();
  const { step: current, ...known } = useFields(...KNOWN, "step");
  const said = summaries(known, !lacksPlastic(project.doc));
  const ofDesign = gradesOf(known);
  const areChangesAsked = useApproval().status?.decision.decision === "changes";
  const gradeOf: typeof ofDesign = (step, isBegun) => {
    const grade = ofDesign(step, isBegun);
    return step === "review" && areChangesAsked && grade !== "error" ? "warning" : grade;
  };
  const isComputing: Partial<Record<StepId, boolean>> = {
    machining: known.status.programs.some((each) => each.state === "computing" && !each.waiting),
    simulation: known.status.study?.state === "running",
  };
  return (
    <nav aria-label="Steps" className="grid border-b py-1.5">
      {(Object.keys(STEP_NAMES) as StepId[]).map((step) => (
        <button
          key={step}
          type="button"
          aria-current={step === current ? "step" : undefined}
          onClick={() => openStep(project, step)}
          className="flex h-6.5 items-center gap-2 px-3 hover:bg-wash aria-[current]:bg-tint"
        >
          {isComputing[step] && gradeOf(step, true) === "waiting" ? (
            <Spinner />
          ) : (
            <SeverityIcon grade={gradeOf(step, said[step] !== undefined)} />
          )}
          <span className="font-medium">{STEP_NAMES[step]}</span>
          <span className="ml-auto truncate text-xs text-quiet">{said[step]}</span>
        </button>
      ))}
      <button
        type="button"
        onClick={() => openDrawings(project)}
        className="flex h-6.5 items-center gap-2 px-3 hover:bg-wash"
      >
        <DraftingCompass size={14} className="text-quiet" aria-hidden />
        <span className="font-medium">Drawings</span>
      </button>
    </nav>
  );
}
