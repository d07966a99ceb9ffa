import { ARRANGEMENTS, type Arrangement, type Assembly, MOST_CAVITIES } from "@toolroom/assembly";
import { InputError, LAYOUT_ID, type Point2 } from "@toolroom/model";
import { direct } from "../feed/gates/direct.ts";
import { type GateKind, MOST_GATES, placeIds } from "../feed/gates/gate.ts";
import { gatesFor } from "../feed/gates/index.ts";
import { pin } from "../feed/gates/pin.ts";
import { RUNNER_SECTIONS, type RunnerSection } from "../feed/runners/runner.ts";

/** What a caller asks of a proposal, over what the design says. */
export interface LayoutChoice {
  /** In a family, one for all products or one for each. */
  cavities?: number | number[];
  arrangement?: string;
  gate?: string;
  /** For each impression. */
  gates?: number;
  /** `round` or `trapezoid` */
  runner?: string;
}

/** The layout and feed that people have asked for. */
export interface LayoutOptions {
  /** In the whole mould, and of this product. */
  cavities: number;
  own: number;
  isFamily: boolean;
  /** How many impressions a pair of inserts is to have. Absent: as many as suit. */
  share?: number;
  arrangement: Arrangement;
  runner: RunnerSection;
  /** Absent: whichever suits. */
  gate?: GateKind;
  /** For each impression. Absent: as many as it needs. */
  gates?: number;
  /** Where a person has put each gate, and the side that they are fed from. */
  places: (Point2 | undefined)[];
  side?: number;
}

/** How many cavities the product has that is `index` in its family, from 0. */
export function cavitiesOf(current: Assembly, { cavities }: LayoutChoice, index = 0): number {
  const asked = [cavities ?? []].flat();
  const count = asked[asked.length > 1 ? index : 0] ?? current.value(LAYOUT_ID, "cavities");
  const typed = Number(current.object(LAYOUT_ID)?.params.cavities);
  return count ?? (Number.isNaN(typed) ? 1 : typed);
}

/** `current` is the design as it stands. A gate that it names and that no longer suits is chosen afresh. */
export function layoutOptionsOf(
  current: Assembly,
  asked: LayoutChoice,
  hasRunnerPlate: boolean,
  own = cavitiesOf(current, asked),
  cavities = own,
): LayoutOptions {
  const layout = current.object(LAYOUT_ID);
  const choices = layout?.type === "feature" ? layout.choices : {};
  const edited = (id: string, key: string) =>
    current.object(id)?.edited.includes(`params.${key}`) ? current.value(id, key) : undefined;
  if (!Number.isInteger(own) || own < 1 || cavities > MOST_CAVITIES)
    throw new InputError(`A mould has 1 to ${MOST_CAVITIES} cavities, not ${own < 1 ? own : cavities}.`);
  const share = edited(LAYOUT_ID, "share");
  if (share !== undefined && own % share !== 0)
    throw new InputError(`${own} cavities cannot lie ${share} to an insert. Choose a number that goes into ${own}.`);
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
      `A ${asked.gate} gate does not suit ${cavities === 1 ? "one cavity" : `${cavities} cavities`} in this base. Choose ${possible.map(({ name }) => name).join(" or ")}${asked.gate === "pin" ? ", or a three-plate base" : hasRunnerPlate ? ", or a two-plate base" : ""}.`,
    );
  return {
    ...{ cavities, own, share, isFamily: cavities > own },
    arrangement: ARRANGEMENTS.find((each) => each === (asked.arrangement ?? choices.arrangement)) ?? "rows",
    runner: RUNNER_SECTIONS.find((each) => each === (asked.runner ?? choices.runner)) ?? "round",
    gate: gate ?? (hasRunnerPlate ? pin : cavities === 1 && named === "pin" && (gates ?? 1) === 1 ? direct : undefined),
    gates,
    places,
    side: edited(LAYOUT_ID, "side"),
  };
}
