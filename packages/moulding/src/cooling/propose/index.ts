import { type Assembly, type Impression, limitOf } from "@toolroom/assembly";
import { meshBox } from "@toolroom/geometry";
import {
  add,
  boxSize,
  HOT_SPOT,
  ID,
  invert,
  LAYOUT_ID,
  type NewObject,
  placeBox,
  subtract,
  unionBox,
} from "@toolroom/model";
import { ringOn } from "../../ejection/stripping.ts";
import { refusing } from "../../impression.ts";
import { realBox } from "../../plan-box.ts";
import { pocketSourcesOf } from "../../pocket-sources.ts";
import type { Matcher } from "../../proposal/matching.ts";
import { insertsOf } from "../../queries.ts";
import { DRIVES } from "../../side-actions/drives/index.ts";
import type { PlannedAction } from "../../side-actions/plan-actions.ts";
import { type Choice, choosePieces, type Piece } from "../../sub-inserts/plan.ts";
import { headRooms, obstaclesIn } from "../obstacles.ts";
import { DEEP_CORE } from "./baffles.ts";
import { blocks, type Passage, reservedLanes } from "./lanes.ts";
import { levelsOf, type Route, routesIn } from "./lines.ts";
import { proposeSupplyLines, proposeZigzag } from "./parts.ts";
import type { Site } from "./site.ts";
import { costOf, SUPPLY_DEPTH, SUPPLY_STEP, type SupplyLine, SupplyRouter } from "./supply-lines.ts";
import {
  baffleKind,
  CircuitAxes,
  circuitId,
  DRILLED_FACES,
  LINE_SIZES,
  type LineSize,
  lineFor,
  type Side,
  type Zigzag,
} from "./zigzag.ts";

/** What cooling asks of the inserts, the plates and the ejectors, before any of them is planned. */
export interface CoolingNeeds {
  line: LineSize;
  /** mm of steel behind the impression in each insert, and behind the inserts in their plates. */
  backing: Record<Side, number>;
  behind: number;
  /** mm more margin round the impression. */
  wider: number;
  /** The X of each cooling line under the product that ejectors leave room for. */
  reserved: number[];
}

/** Searches for supply lines that one size of line may take before a thinner one is tried. */
const SEARCHES = 60;

const SIDES = ["cavity", "core"] as const;

export const COOLING_GROUPS = SIDES.map((side) => `${side}-cooling`);

function chosenLine(current: Assembly, side: Side): LineSize | undefined {
  const d = current.object(circuitId(side))?.edited.includes("params.d") && current.value(circuitId(side), "d");
  return d ? lineFor(d) : undefined;
}

/** `current` is the design as it stands: a line that a person has chosen is kept. */
export function coolingNeeds(current: Assembly, impression: Impression, cavities: number): CoolingNeeds {
  const [width, , height] = boxSize(impression.box);
  const wall = impression.measures?.wall ?? 2;
  const usual = width < 45 ? 6 : width < 100 || wall <= 2 ? 8 : width < 250 || wall <= 4 ? 10 : 12;
  const line = lineFor(Math.max(...SIDES.map((side) => chosenLine(current, side)?.d ?? usual)));
  const toPlastic = limitOf(current, "water_impression");
  const reserved = reservedLanes(impression, line, toPlastic);
  const backing = Math.max(24, 3 * line.d, toPlastic + line.d + 8);
  // A baffle's plug needs steel behind the line that it stands on.
  const isDeep = height + toPlastic >= HOT_SPOT - 5;
  return {
    line,
    backing: {
      cavity: isDeep ? backing + 6 : backing,
      core: isDeep || (reserved.length > 0 && height >= DEEP_CORE) ? backing + 6 : backing,
    },
    // Sixteen cavities need a second level of supply lines, to pass the outer inserts' own.
    behind: SUPPLY_DEPTH + line.recess / 2 + 4 + (cavities > 8 ? SUPPLY_STEP : 0),
    reserved,
    // Round a small product the usual margin has no room between the pins and the screws.
    wider: width < 25 ? 10 : 0,
  };
}

const passageOf = ({ ground }: Piece): Passage => [
  Math.min(...ground.map(([x]) => x)),
  Math.max(...ground.map(([x]) => x)),
];

/**
 * Lifters, core pins and sub-inserts pass through the core, so its lanes are chosen again once they are known. What would
 * still stand in a lane is left in the solid, if it can be: a core with no water is worse.
 */
export function shareCore(
  needs: CoolingNeeds,
  current: Assembly,
  impression: Impression,
  planned: PlannedAction[],
  choices: Choice[],
): { water: CoolingNeeds; pieces: Choice[] } {
  const passages = [
    ...planned
      .filter(({ position }) => !DRIVES[position.drive].isFromOutside)
      .map(({ sideCore }): Passage => [meshBox(sideCore).min[0], meshBox(sideCore).max[0]]),
    ...choosePieces(choices, ({ side }) => side === "core").map(passageOf),
  ];
  if (passages.length === 0) return { water: needs, pieces: choices };
  const reserved = reservedLanes(impression, needs.line, limitOf(current, "water_impression"), passages);
  const isClear = (piece: Piece) =>
    piece.side !== "core" || !reserved.some((lane) => blocks(passageOf(piece), lane, needs.line));
  return { water: { ...needs, reserved }, pieces: choices.map((choice) => choice.filter(isClear)) };
}

/** The impression less the places where a pin would stand in a reserved cooling line. */
export function clearOfLines(impression: Impression, { reserved, line }: CoolingNeeds): Impression {
  if (reserved.length === 0) return impression;
  return refusing(impression, (x, _, radius) => reserved.some((lane) => blocks([x - radius, x + radius], lane, line)));
}

/** A circuit that a person has worked on stays as it is. Only its supply lines are routed afresh. */
function keptRoute(current: Assembly, matcher: Matcher, side: Side): Route | undefined {
  const id = circuitId(side);
  const circuit = current.object(id);
  const face = DRILLED_FACES.find((each) => circuit?.type === "feature" && circuit.choices.face === each);
  if (
    circuit?.type !== "feature" ||
    !face ||
    circuit.edited.every((path) => !path.startsWith("params.") || path === "params.d")
  )
    return undefined;
  const value = (key: string) => current.value(id, key) ?? 0;
  const coolingLines = Array.from({ length: Number(circuit.choices.lanes) }, (_, i) => value(`lane_${i + 1}`));
  const baffles = matcher.proposed(baffleKind(side)).flatMap((part) => {
    const shift = part.mates.axis;
    const [coolingLine, along] = shift ? (shift.x.includes("lane") ? [shift.x, shift.y] : [shift.y, shift.x]) : [];
    const short = Number(/(\d+)\)$/.exec(part.params.L ?? "")?.[1]);
    return coolingLine && short ? { coolingLine: Number(coolingLine.at(-1)) - 1, along: Number(along), short } : [];
  });
  return {
    line: lineFor(value("d")),
    face,
    coolingLines,
    depth: value("depth"),
    cross: value("cross"),
    link: value("link"),
    inlets: [value("inlet")],
    outlets: [value("outlet")],
    baffles,
    hot: 0,
    cost: 0,
  };
}

function suppliesFor(
  site: Site,
  router: SupplyRouter,
  routes: Route[],
): { zigzag: Zigzag; supplies: SupplyLine[] } | undefined {
  const choices = routes.slice(0, 150).flatMap((route) =>
    route.inlets.flatMap((inlet) =>
      route.outlets.map((outlet) => ({
        route,
        inlet,
        outlet,
        cost: route.cost + (inlet + outlet - route.inlets[0] - route.outlets[0]) / 8,
      })),
    ),
  );
  choices.sort((a, b) => a.cost - b.cost);
  for (const mayShare of [false, true]) {
    const found: { zigzag: Zigzag; supplies: SupplyLine[]; cost: number }[] = [];
    let searches = 0;
    for (const { route, inlet, outlet, cost } of choices) {
      const [axes, { back }] = [new CircuitAxes(route.face, boxSize(site.box)), levelsOf(site, route.depth)];
      const ins = router.ways(axes.point(route.coolingLines[0], inlet, back), true);
      const outs =
        ins.length > 0
          ? router.ways(axes.point(route.coolingLines[route.coolingLines.length - 1], outlet, back), false)
          : [];
      if (outs.length === 0) continue;
      const supplies = router.assign([...ins, ...outs], mayShare);
      const run = supplies ? supplies.reduce((sum, supply) => sum + costOf(supply), 0) / supplies.length : 0;
      if (supplies) found.push({ zigzag: { ...route, inlet, outlet }, supplies, cost: cost + run / 25 });
      if (++searches >= SEARCHES || found.length >= 12) break;
    }
    if (found.length > 0) return found.reduce((best, each) => (each.cost < best.cost ? each : best));
  }
  return undefined;
}

/** A circuit in each insert, routed round all the pockets of `dry`. A half where none fits is left out. */
export function proposeCooling(
  current: Assembly,
  matcher: Matcher,
  dry: Assembly,
  { line, reserved }: CoolingNeeds,
  parting: Site["parting"],
): { objects: NewObject[]; isWhole: boolean } {
  const sources = pocketSourcesOf(dry.instances);
  const copies = (dry.copies(LAYOUT_ID) ?? []).map(({ id }) => id);
  const [toHole, toPlastic] = [limitOf(current, "water_hole") + 0.05, limitOf(current, "water_impression")];
  const halves = SIDES.map((side): NewObject[] => {
    const inserts = insertsOf(dry, side);
    const plate = dry.instance(side === "cavity" ? ID.aPlate : ID.bPlate);
    const [[insert], { impression }] = [inserts, dry];
    if (!insert || !plate || !impression) return [];
    const reach = placeBox(insert.frame, unionBox([insert.shape.box, impression.box]));
    const site = {
      side,
      box: insert.shape.box,
      obstacles: [
        ...obstaclesIn(insert, reach, sources, invert(insert.frame)),
        ...headRooms(dry.instances, invert(insert.frame)),
      ],
      impression,
      toHole,
      toPlastic,
      parting,
      reserved: side === "core" ? reserved : [],
      shoulder: ringOn(insert, dry.instances)?.depth,
    };
    const { min, max } = realBox(plate);
    const holder = {
      box: { min, max },
      // With what stands on its sides: a hose must keep clear of an eye bolt.
      obstacles: obstaclesIn(plate, { min: subtract(min, [1, 1, 0]), max: add(max, [1, 1, 0]) }, sources),
      frames: inserts.map(({ frame }) => frame),
      toHole,
    };
    const kept = keptRoute(current, matcher, side);
    const chosen = kept?.line ?? chosenLine(current, side);
    for (const size of chosen ? [chosen] : LINE_SIZES.filter(({ d }) => d <= line.d).reverse()) {
      const fed = suppliesFor(site, new SupplyRouter(holder, size), kept ? [kept] : routesIn(site, size));
      if (fed)
        return [
          ...proposeZigzag(side, fed.zigzag, matcher),
          ...proposeSupplyLines(side, fed.zigzag, fed.supplies, copies),
        ];
    }
    // Its checks will say where it is open.
    return kept ? proposeZigzag(side, { ...kept, inlet: kept.inlets[0], outlet: kept.outlets[0] }, matcher) : [];
  });
  return { objects: halves.flat(), isWhole: halves.every((half) => half.length > 0) };
}
