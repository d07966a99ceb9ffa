import type { Assembly } from "@toolroom/assembly";
import { add, boxSize, ID, LAYOUT_ID, type NewObject, subtract } from "@toolroom/model";
import { realBox } from "../../plan-box.ts";
import { pocketSourcesOf } from "../../pocket-sources.ts";
import type { Matcher } from "../../proposal/matching.ts";
import { insertsOf } from "../../queries.ts";
import type { Water } from "../heat/ideal-water.ts";
import { obstaclesIn } from "../obstacles.ts";
import { HALVES, type Side } from "../sides.ts";
import { copperParts, insertId } from "./copper.ts";
import { backOf, type Route, routerOf } from "./lines.ts";
import { type CoolingNeeds, chosenLine } from "./needs.ts";
import { proposeSupplyLines, proposeZigzag } from "./parts.ts";
import { type Site, siteOf } from "./site.ts";
import { steer } from "./steering.ts";
import { type Plate, type SupplyLine, SupplyRouter } from "./supply-lines.ts";
import { baffleKind, CircuitAxes, circuitId, DRILLED_FACES, LINE_SIZES, lineFor, type Zigzag } from "./zigzag.ts";

export type { CoolingNeeds } from "./needs.ts";
export { clearOfLines } from "./reserve.ts";

/** Searches for supply lines that one size of line may take before a thinner one is tried. */
const SEARCHES = 60;

export const COOLING_GROUPS = HALVES.map((side) => `${side}-cooling`);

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
    const short = Number(/ - (-?\d+)\)$/.exec(part.params.L ?? "")?.[1]);
    return coolingLine && short
      ? { coolingLine: Number(/\d+$/.exec(coolingLine)) - 1, along: Number(along), short }
      : [];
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
    bores: [],
    harm: 0,
    cost: 0,
  };
}

/** A route with its ports, and the lines to them. */
interface Fed extends Route, Zigzag {
  supplies: SupplyLine[];
}

function suppliesFor(site: Site, router: SupplyRouter, routes: Route[]): Fed | undefined {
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
    const found: Fed[] = [];
    let [searches, isContent] = [0, false];
    for (const { route, inlet, outlet, cost } of choices) {
      const [axes, back] = [new CircuitAxes(route.face, boxSize(site.box)), backOf(site)];
      const ins = router.ways(axes.point(route.coolingLines[0], inlet, back), true);
      const outs =
        ins.length > 0
          ? router.ways(axes.point(route.coolingLines[route.coolingLines.length - 1], outlet, back), false)
          : [];
      if (outs.length === 0) continue;
      const fed = router.assign([...ins, ...outs], mayShare);
      if (fed) found.push({ ...route, inlet, outlet, supplies: fed.supplies, cost: cost + fed.run / 25 });
      isContent ||= fed?.couldBeFar === false;
      if (++searches >= SEARCHES || (isContent && found.length >= 12)) break;
    }
    if (found.length > 0) return found.reduce((best, each) => (each.cost < best.cost ? each : best));
  }
  return undefined;
}

export interface Circuits {
  objects: NewObject[];
  /** Whether both halves have found a way for their water. */
  isWhole: boolean;
  /** The ids of the objects that are better made of copper alloy. */
  copper: string[];
}

/** A circuit in each insert, routed round all the pockets of `dry`. A half where none fits is left out. */
export function proposeCooling(current: Assembly, matcher: Matcher, dry: Assembly, needs: CoolingNeeds): Circuits {
  const { line, metals, copper } = needs;
  // What was planned round one impression does not hold for a row of them, which gets even lines.
  const { reserved, steering }: Partial<CoolingNeeds> = dry.impression?.isRow ? {} : needs;
  const [sources, heating] = [pocketSourcesOf(dry.instances), metals.heating(dry, copper)];
  const copies = (dry.copies(LAYOUT_ID) ?? []).map(({ id }) => id);
  const water: Partial<Water> = {};
  const halves = HALVES.map((side): NewObject[] => {
    const inserts = insertsOf(dry, side);
    const plate = dry.instance(side === "cavity" ? ID.aPlate : ID.bPlate);
    const [[insert], { impression }] = [inserts, dry];
    if (!insert || !plate || !impression) return [];
    const site = siteOf(dry, impression, insert, sources, steering?.halves[side]);
    if (side === "core") site.reserved = reserved?.layout;
    const { min, max } = realBox(plate);
    const holder: Plate = {
      box: { min, max },
      // With what stands on its sides: a hose must keep clear of an eye bolt.
      obstacles: obstaclesIn(plate, { min: subtract(min, [1, 1, 0]), max: add(max, [1, 1, 0]) }, sources),
      frames: inserts.map(({ frame }) => frame),
      toHole: site.toHole,
    };
    const kept = keptRoute(current, matcher, side);
    const chosen = kept?.line ?? chosenLine(current, side);
    for (const size of chosen ? [chosen] : LINE_SIZES.filter(({ d }) => d <= line.d).reverse()) {
      const [supplier, routesBy] = [new SupplyRouter(holder, size), routerOf(site, size)];
      const known = { ...(reserved && { core: reserved.bores }), ...water };
      const fed = kept
        ? suppliesFor(site, supplier, [kept])
        : steer(steering, heating, known, side, (forecast) => suppliesFor(site, supplier, routesBy(forecast)));
      if (!fed) continue;
      if (!kept) water[side] = fed.bores;
      return [...proposeZigzag(side, fed, matcher), ...proposeSupplyLines(side, fed, fed.supplies, copies)];
    }
    // Its checks will say where it is open.
    return kept ? proposeZigzag(side, { ...kept, inlet: kept.inlets[0], outlet: kept.outlets[0] }, matcher) : [];
  });
  return {
    objects: halves.flat(),
    isWhole: halves.every((half) => half.length > 0),
    copper: steering ? copperParts(dry, steering, needs, { ...steering.even, ...water }) : copper.map(insertId),
  };
}
