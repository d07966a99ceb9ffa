import { type Assembly, CAVITY_COUNTS } from "@toolroom/assembly";
import { InputError, LAYOUT_ID, type Point2 } from "@toolroom/model";
import { direct } from "../feed/gates/direct.ts";
import { type GateKind, MOST_GATES, placeIds } from "../feed/gates/gate.ts";
import { gatesFor } from "../feed/gates/index.ts";
import { pin } from "../feed/gates/pin.ts";
import { RUNNER_SECTIONS, type RunnerSection } from "../feed/runners/runner.ts";

/** What a caller asks of a proposal, over what the design says. */
export interface LayoutChoice {
  cavities?: number;
  arrangement?: string;
  gate?: string;
  /** For each impression. */
  gates?: number;
  /** `round` or `trapezoid` */
  runner?: string;
}

/** The layout and feed that people have asked for. */
export interface LayoutOptions {
  cavities: number;
  arrangement: "rows" | "circle";
  runner: RunnerSection;
  /** Absent: whichever suits. */
  gate?: GateKind;
  /** For each impression. Absent: as many as it needs. */
  gates?: number;
  /** Where a person has put each gate, and the side that they are fed from. */
  places: (Point2 | undefined)[];
  side?: number;
}

/** `current` is the design as it stands. A gate that it names and that no longer suits is chosen afresh. */
export function layoutOptionsOf(current: Assembly, asked: LayoutChoice, hasRunnerPlate: boolean): LayoutOptions {
  const layout = current.object(LAYOUT_ID);
  const choices = layout?.type === "feature" ? layout.choices : {};
  const edited = (id: string, key: string) =>
    current.object(id)?.edited.includes(`params.${key}`) ? current.value(id, key) : undefined;
  const cavities = asked.cavities ?? current.value(LAYOUT_ID, "cavities") ?? 1;
  if (!CAVITY_COUNTS.includes(cavities))
    throw new InputError(`A layout has 1, 2, 4, 8 or 16 cavities, not ${cavities}.`);
  const places = Array.from(
    { length: Math.min(MOST_GATES, Math.max(1, Number(choices.gates) || 1)) },
    (_, index): Point2 | undefined => {
      const [x, y] = placeIds(index).map((id) => current.value(id, "value") ?? 0);
      return placeIds(index).some((id) => edited(id, "value") !== undefined) ? [x, y] : undefined;
    },
  );
  // Whoever has placed a gate has taken the number that there were.
  const isCounted = layout?.edited.includes("choices.gates") || places.some(Boolean);
  const gates = asked.gates ?? (isCounted ? places.length : undefined);
  if (gates !== undefined && !(Number.isInteger(gates) && gates >= 1 && gates <= MOST_GATES))
    throw new InputError(`An impression has 1 to ${MOST_GATES} gates, not ${gates}.`);
  const possible = gatesFor(cavities, hasRunnerPlate);
  const named = asked.gate ?? (layout?.edited.includes("choices.gate") ? choices.gate : undefined);
  const gate = possible.find(({ name, most }) => name === named && (asked.gate || most > 1 || (gates ?? 1) === 1));
  if (asked.gate !== undefined && !gate)
    throw new InputError(
      `A ${asked.gate} gate does not suit ${cavities === 1 ? "one cavity" : `${cavities} cavities`} in this base. Choose ${possible.map(({ name }) => name).join(" or ")}${asked.gate === "pin" ? ", or a three-plate base" : ""}.`,
    );
  return {
    cavities,
    arrangement: (asked.arrangement ?? choices.arrangement) === "circle" ? "circle" : "rows",
    runner: RUNNER_SECTIONS.find((each) => each === (asked.runner ?? choices.runner)) ?? "round",
    gate: gate ?? (hasRunnerPlate ? pin : cavities === 1 && named === "pin" && (gates ?? 1) === 1 ? direct : undefined),
    gates,
    places,
    side: edited(LAYOUT_ID, "side"),
  };
}
