import type { Assembly, Impression } from "@toolroom/assembly";
import { boxSize, type Mesh, offOutline, type Point2 } from "@toolroom/model";
import { findEjectorLands } from "../../ejection/lands.ts";
import { refusing } from "../../impression.ts";
import { pocketSourcesOf } from "../../pocket-sources.ts";
import { insertOf } from "../../queries.ts";
import { jointRound } from "../../sub-inserts/joint.ts";
import { type Choice, choosePieces, type Piece } from "../../sub-inserts/plan.ts";
import { type Bore, distanceToAxis } from "../bore.ts";
import type { Side } from "../sides.ts";
import { copperHalves } from "./copper.ts";
import { routerOf } from "./lines.ts";
import type { CoolingNeeds } from "./needs.ts";
import { siteOf } from "./site.ts";
import { Steering, steer } from "./steering.ts";
import { CircuitAxes } from "./zigzag.ts";

/** mm: for a plug's thread round a bore and an ejector's clearance; and the radius of a thin ejector's shank. */
const [SLACK, SHANK] = [1.3, 2.5];
/** mm: a boss that is lower needs no ejector of its own, and one that is wider has room for one beside a lane. */
const BOSS = { depth: 1.5, width: 16 };
/** Of more bosses and pieces than this, each matters less. */
const FEW = 6;
/** K of harm, with lines only beside the product, from which a hot spot is near. */
const HARMFUL = 3;

/** In plan: whether something upright of this radius comes within `room` of a bore. */
const crowds = (bore: Bore, [x, y]: Point2, radius: number, room: number): boolean =>
  distanceToAxis(bore, [x, y, bore.from[2]]) < bore.radius + radius + room;

/** A long piece may lie across a lane with every corner clear of it. */
const isInWay = ({ side, at, ground }: Piece, bore: Bore, room: number): boolean =>
  side === "core" &&
  crowds(bore, at, Math.max(...ground.map(([x, y]) => Math.hypot(x - at[0], y - at[1]))), room) &&
  (offOutline(ground, bore.from[0], bore.from[1]) < 0 ||
    jointRound(ground).some((each) => crowds(bore, each.at, 0, room)));

/**
 * Where lines beside the product would leave its core hot, that has its water planned before its ejectors. `bare` has
 * the inserts and the side actions. A piece that would still stand in the water's way is left in the solid.
 */
export function shareCore(
  needs: CoolingNeeds,
  bare: Assembly,
  halves: Record<Side, Mesh> | undefined,
  choices: Choice[],
): { water: CoolingNeeds; pieces: Choice[] } {
  const [{ impression }, core] = [bare, insertOf(bare, "core")];
  if (!impression?.mesh || !halves || !core) return { water: needs, pieces: choices };
  const steering = new Steering(impression.mesh, halves);
  const bosses = findEjectorLands(impression.mesh).filter(
    ({ kind, depth, width }) => kind === "boss" && depth >= BOSS.depth && width <= BOSS.width,
  );
  const isInBoss = ([u, v]: Point2) => bosses.some(({ x, y, width }) => Math.hypot(u - x, v - y) < width / 2);
  const planned = choosePieces(choices, () => true);
  const isApart = (side: Side, [x, y]: Point2) =>
    isInBoss([x, y]) || planned.some((piece) => piece.side === side && offOutline(piece.ground, x, y) < 0);
  const copper = copperHalves(bare, steering, needs.metals, isApart);
  const [heating, free] = [
    needs.metals.heating(bare, copper),
    { water: { ...needs, steering, copper }, pieces: choices },
  ];
  const forecast = heating && steering.forecast(heating, steering.even, "core");
  const [{ from, to, radius }] = steering.even.core;
  const beside = [impression.box.min[0] - radius, impression.box.max[0] + radius].map(
    (x): Bore => ({ from: [x, from[1], from[2]], to: [x, to[1], to[2]], radius }),
  );
  if (!forecast || forecast.harm(forecast.nearness(beside)) < HARMFUL) return free;

  const site = siteOf(bare, impression, core, pocketSourcesOf(bare.instances), halves.core);
  const room = site.toHole + SLACK;
  const pieces = planned.filter(({ side, at }) => side === "core" && !isInBoss(at));
  const each = Math.min(1, FEW / (bosses.length + pieces.length));
  site.spoils = (bore) =>
    each * bosses.filter(({ x, y, width }) => crowds(bore, [x, y], width / 2, room)).length +
    each * pieces.filter((piece) => isInWay(piece, bore, room)).length;
  const routesBy = routerOf(site, needs.line);
  const route = steer(steering, heating, {}, "core", (each) => routesBy(each).at(0));
  if (!route) return free;
  const { bores, face, coolingLines: lanes } = route;
  const { along } = new CircuitAxes(face, boxSize(site.box));
  // A lane beside the product can move further out, and so leave the rim to the ejectors.
  const isUnder = ({ from }: Bore) => Math.abs(from[1 - along]) < boxSize(impression.box)[1 - along] / 2;
  const kept = bores.filter(isUnder);
  const isCrowded = (at: Point2, radius: number) => kept.some((bore) => crowds(bore, at, radius, room));
  // A sleeve feels for its boss all round the rim, and is no wider than that.
  const spared = bosses.filter(({ x, y, width }) => !isCrowded([x, y], width / 2));
  const refuses = (x: number, y: number, radius: number) =>
    isCrowded([x, y], Math.max(SHANK, radius)) &&
    !spared.some((boss) => Math.hypot(x - boss.x, y - boss.y) + radius <= boss.width / 2 + 0.01);
  return {
    water: { ...free.water, reserved: { layout: { along, lanes }, bores, refuses } },
    pieces: choices.map((choice) => choice.filter((piece) => !kept.some((bore) => isInWay(piece, bore, room)))),
  };
}

/** The impression less the places where a pin would stand in the way of the reserved water. */
export const clearOfLines = (impression: Impression, { reserved }: CoolingNeeds): Impression =>
  reserved ? refusing(impression, reserved.refuses) : impression;
