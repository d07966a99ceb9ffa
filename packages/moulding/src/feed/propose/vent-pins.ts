import type { Assembly, Impression } from "@toolroom/assembly";
import type { NewObject, Point2 } from "@toolroom/model";
import { clearOfLines } from "../../cooling/propose/index.ts";
import { ejectorPin } from "../../ejection/parts.ts";
import { EjectorChoice, type Planned, type Standard } from "../../ejection/propose/ejector-choice.ts";
import { releaseIn } from "../../ejection/survey.ts";
import { inBase } from "../../proposal/draft.ts";
import { inPlan } from "../../proposal/numbered.ts";
import { perCavity } from "../../proposal/objects.ts";
import { shunning } from "../../proposal/remedy.ts";
import { adding, type Plan } from "../../proposal/step.ts";
import { clearOfActions } from "../../side-actions/propose.ts";
import { partingPaths } from "../../split/parting-paths.ts";
import { fitsIn } from "../../sub-inserts/index.ts";
import { corePin, type Side } from "../../sub-inserts/parts.ts";
import { choosePieces, type Piece, pinsFor } from "../../sub-inserts/plan.ts";
import { placesBy, unvented, ventReach } from "../traps.ts";

/** Past this, the holes leave no way for water. The build marks the other traps. */
const MOST = 6;
/** mm: the ejectors that are tried, and the pin that stands still. */
const [EJECTORS, PIN] = [[3, 2], 2];
const LAND: Standard = { slope: 0.3, edge: 0.1, surround: 0.5 };
/** mm between two pins, for their heads. */
const APART = 9;

type Site = Impression & Required<Pick<Impression, "mesh">>;

function ejectorAt(places: Point2[], choice: EjectorChoice): Planned | undefined {
  for (const [x, y] of places)
    for (const d of EJECTORS) {
      const pin = choice.pin({ x, y }, d, LAND);
      if (pin && choice.isStiff(pin)) return pin;
    }
  return undefined;
}

function stillPinAt(places: Point2[], side: Side, site: Site, fits: (piece: Piece) => boolean): Piece | undefined {
  const height = ([x, y]: Point2) => {
    const { low } = site.probe(side, x, y, 0);
    return side === "core" ? low : -low;
  };
  for (const at of places) {
    if (!site.probe(side, ...at, PIN + 1.5).onProduct) continue;
    const sizes = pinsFor({ at, diameter: PIN, isRound: true }, { height }, side).slice(0, 1);
    const [piece] = choosePieces([sizes], fits);
    if (piece) return piece;
  }
  return undefined;
}

function ventPins(fitted: Assembly, plan: Plan): NewObject[] {
  const { impression, actions, matcher } = plan;
  const [{ mesh, measures }, release] = [impression, releaseIn(fitted)];
  const sideCores = actions.planned.map(({ sideCore }) => sideCore);
  const traps = unvented(fitted, plan.airTraps, {
    sideCores,
    lines: plan.parting ? partingPaths(plan.parting) : [],
  }).slice(0, MOST);
  if (!mesh || !measures || !release || traps.length === 0) return [];
  const reachable = clearOfActions(shunning(impression, plan.lessons.ejectors), actions.planned, fitted);
  const site = { ...clearOfLines(reachable, plan.water), mesh };
  const [choice, fits] = [new EjectorChoice(site, fitted, release), fitsIn(fitted)];
  const [ejectors, pieces, taken]: [Planned[], Piece[], Point2[]] = [[], [], []];
  for (const trap of traps) {
    if (taken.some(([u, v]) => Math.hypot(trap[0] - u, trap[1] - v) < APART / 2)) continue;
    const by = (side: Side) =>
      placesBy(mesh, side, trap, ventReach(measures)).filter(([x, y]) =>
        taken.every(([u, v]) => Math.hypot(x - u, y - v) >= APART),
      );
    // An ejector's joint cleans itself as it moves. A pin in the cavity comes last, since it marks the face that shows.
    const ejector = ejectorAt(by("core"), choice);
    const piece = ejector
      ? undefined
      : (stillPinAt(by("core"), "core", site, fits) ?? stillPinAt(by("cavity"), "cavity", site, fits));
    if (ejector) ejectors.push(ejector);
    if (piece) pieces.push(piece);
    taken.push(...(ejector ? [[ejector.x, ejector.y] satisfies Point2] : piece ? [piece.at] : []));
  }
  const pins = pieces.filter((piece) => piece.kind === "pin");
  return perCavity([
    ...matcher.identify("air-ejector", ejectors, inPlan).map(({ id, name, size, kind, isKeyed, x, y }) => ({
      id,
      ...ejectorPin(name, size, { x, y }, kind === "stepped", isKeyed),
    })),
    ...matcher
      .identify("air-pin", pins, ({ at, side }) => ({ at, faces: side }))
      .map(({ id, name, side, at, diameter, isKeyed }) => ({ id, ...corePin(side, name, at, diameter, isKeyed) })),
  ]);
}

/** A joint for the air at each trap that has none: an ejector, or else a pin that stands still. */
export const addVentPins = adding(({ base, objects }, plan) =>
  plan.airTraps.length > 0 ? ventPins(inBase(plan, base, objects), plan) : [],
);
