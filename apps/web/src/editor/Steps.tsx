import {
  counted,
  formatNumber,
  isMachining,
  LAYOUT_ID,
  PRESS_ID,
  PRODUCT_ID,
  productOf,
  RATES_ID,
} from "@toolroom/model";
import { DraftingCompass } from "lucide-react";
import { pullName } from "../analysis/pull.ts";
import { openDrawings } from "../drawings/open.ts";
import { objectIdOf } from "../project/ids.ts";
import type { State, StepId } from "../project/state.ts";
import { openStep } from "../project/viewing.ts";
import { type Grade, SeverityIcon } from "../ui/SeverityIcon.tsx";
import { Spinner } from "../ui/Spinner.tsx";
import { useFields, useProject } from "./context.ts";
import { findingsOf, worstOf } from "./findings.ts";
import { GATE_NAMES, gateKindOf } from "./panels/FeedPanel.tsx";

type Known = Pick<State, "assembly" | "built" | "status">;

export const STEP_NAMES: Record<StepId, string> = {
  product: "Product",
  parting: "Parting",
  layout: "Layout",
  base: "Base",
  feed: "Feed",
  cooling: "Cooling",
  ejection: "Ejection",
  press: "Press",
  machining: "Machining",
  estimate: "Estimate",
  review: "Review",
};

const ROUNDED = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

const toEjection = (key: string) => [key, "ejection"] as const;

const STEP_OF_CATEGORY = new Map<string, StepId>([
  ["insert", "parting"],
  ["slide", "parting"],
  ["lifter", "parting"],
  ["angle-pin", "parting"],
  ["sprue-bush", "feed"],
  ["locating-ring", "feed"],
  ["runner", "feed"],
  ["gate", "feed"],
  ["vent", "feed"],
  ["water-line", "cooling"],
  ["cooling", "cooling"],
  ...["ejector-pin", "ejector", "centre-pin", "spring", "stroke-stop", "support-pillar", "eye-bolt"].map(toEjection),
]);

const STEP_OF_CODE = new Map<string, StepId>([
  ["undercut", "parting"],
  ["draft", "parting"],
  ["side-action", "parting"],
  ["parting-edit", "parting"],
  ["parting-surface", "parting"],
  ["knife-edge", "parting"],
  ["sliding-steel", "parting"],
  ...["stroke", "ejection", "ejector-perimeter", "buckling", "stripper", "deflection", "lifting"].map(toEjection),
  ["press-ring", "press"],
  ["melt-path", "feed"],
  ["vent", "feed"],
  ["cooling", "cooling"],
]);

/** What each step has come to; nothing while it has not begun. */
function summaries({ assembly, built, status }: Known): Record<StepId, string | undefined> {
  const count = (category: string) => assembly.instances.filter(({ item }) => item.category === category).length;
  const [width, length] = ["width", "length"].map((key) => assembly.value("base", key));
  const cavities = assembly.instances.filter(({ item }) => item.forms === "core").length;
  const stale = status.programs.filter(({ state }) => state === "computing").length;
  const findings = findingsOf({ built, status });
  const [errors, warnings] = ["error", "warning"].map(
    (severity) => findings.filter((finding) => finding.severity === severity).length,
  );
  const cost = built?.build.calculations.find(({ id }) => id === "total-cost");
  const verdict = errors ? counted(errors, "error") : warnings ? counted(warnings, "warning") : "No faults found";
  return {
    product: productOf(assembly.design)?.plastic,
    parting: built?.build.product && built.build.split ? `Pull ${pullName(built.build.product.pull)}` : undefined,
    base: width && length ? `${formatNumber(width)} × ${formatNumber(length)}` : undefined,
    layout: cavities > 0 ? counted(cavities, "cavity", "cavities") : undefined,
    feed: count("sprue-bush") ? GATE_NAMES[gateKindOf(assembly.instances)] : undefined,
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
    estimate: cost && `${ROUNDED.format(cost.value)} ${cost.unit}`,
    review: built?.build.parts.length ? verdict : undefined,
  };
}

function gradeOf(step: StepId, known: Known, isBegun: boolean): Grade {
  const { assembly, built, status } = known;
  const stepOf = (id: string): StepId => {
    const object = assembly.object(objectIdOf(id));
    if (id === LAYOUT_ID) return "layout";
    if (id === PRESS_ID) return "press";
    if (id === RATES_ID) return "estimate";
    if (object && isMachining(object)) return "machining";
    const item = object?.type === "part" ? assembly.item(object.item) : undefined;
    return id === PRODUCT_ID ? "product" : (STEP_OF_CATEGORY.get(item?.category ?? "") ?? "base");
  };
  const own = (built?.build.findings ?? []).filter(
    ({ code, parts }) => (STEP_OF_CODE.get(code) ?? stepOf(parts[0] ?? "")) === step,
  );
  const findings =
    step === "review"
      ? findingsOf(known)
      : step === "machining"
        ? findingsOf({ built: built && { ...built, build: { ...built.build, findings: own } }, status })
        : own;
  const isDue = step === "machining" && status.programs.some(({ state }) => state === "computing");
  return worstOf(findings) ?? (isBegun && !isDue ? "done" : "waiting");
}

export function Steps() {
  const project = useProject();
  const { step: current, ...known } = useFields("assembly", "built", "status", "step");
  const said = summaries(known);
  const isComputing = known.status.programs.some((each) => each.state === "computing" && !each.waiting);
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
          {step === "machining" && isComputing ? (
            <Spinner />
          ) : (
            <SeverityIcon grade={gradeOf(step, known, said[step] !== undefined)} />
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
