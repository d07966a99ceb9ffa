// Where no water can go, the heat must be led to it.
import type { Assembly, Instance } from "@toolroom/assembly";
import { boxHolds, COPPER_ALLOY, ID, lerp, type Point2, unlessRefused, type Vec3 } from "@toolroom/model";
import { type Job, jobOf } from "../../job/job.ts";
import { adviceFor } from "../../job/steels.ts";
import { insertOf } from "../../queries.ts";
import { type Bore, distanceToAxis } from "../bore.ts";
import { type Heating, heatingOf } from "../heat/heating.ts";
import { hotAmong, TOLERATED_SHARE } from "../heat/hot.ts";
import { idealWater, type Water } from "../heat/ideal-water.ts";
import { piecesIn, steelOfPart } from "../heat/metals.ts";
import { HALVES, type Side } from "../sides.ts";
import type { Layout } from "./site.ts";
import { SPARE, type Steering } from "./steering.ts";

/** The share of the surface that a whole insert of copper alloy must keep from being hot, to be worth its price. */
const WORTH_AN_INSERT = 0.1;

/** And the share where better water could have done it: if the core has its planned lanes, and if ejectors have taken them. */
const WORTH_AFTER_ALL = { routed: 0.25, crowdedOut: TOLERATED_SHARE / 2 };
/** mm from its planned place within which a lane is still there. */
const NEARBY = 10;

export const insertId = (side: Side): string => ID[`${side}Insert`];

/** The metals as the job will have them, and where copper alloy may take a steel's place. */
export class MetalChoice {
  private readonly job: Job;

  /** `current` is the design as it stands. */
  constructor(private readonly current: Assembly) {
    this.job = jobOf(current);
  }

  private steelOf({ object, item, material }: Instance): string {
    return object.material ?? adviceFor(this.job, { id: object.id, item })?.suitable[0] ?? material;
  }

  /** Not where a person has chosen, nor against a filler. A whole insert must also need no more than its plain steel. */
  mayBeCopper(part: Instance | undefined): boolean {
    if (!part || this.current.object(part.object.id)?.edited.includes("material")) return false;
    return !this.job.traits.includes("abrasive") && (!part.half || this.steelOf(part) === part.item.material);
  }

  /** As if the inserts of these halves, and these pieces, were of copper alloy. */
  heating(assembly: Assembly, halves: Side[], pieces: Instance[] = []): Heating | undefined {
    const isCopper = (part: Instance) => (part.half ? halves.includes(part.half) : pieces.includes(part));
    return heatingOf(assembly, (part) => (isCopper(part) ? COPPER_ALLOY : this.steelOf(part)));
  }
}

/**
 * The halves that are better made of copper alloy, since even ideal water leaves them hot. What `isApart`
 * is formed by a pin or a sub-insert, which can have a metal of its own.
 */
export function copperHalves(
  bare: Assembly,
  steering: Steering,
  metals: MetalChoice,
  isApart: (side: Side, at: Point2) => boolean,
): Side[] {
  const { mesh, halves, spots } = steering;
  const worth = WORTH_AN_INSERT * spots.length;
  const hotIn = (side: Side, celsius: Float64Array | undefined) =>
    (celsius ? hotAmong(celsius, SPARE) : []).filter(
      (i) => spots[i].side === side && !isApart(side, [spots[i].at[0], spots[i].at[1]]),
    ).length;
  const atBest = (side: Side, heating: Heating | undefined) =>
    hotIn(side, heating && unlessRefused(() => idealWater(mesh, halves, heating).celsius));
  const copper: Side[] = [];
  for (const side of HALVES.toReversed().filter((each) => metals.mayBeCopper(insertOf(bare, each)))) {
    const heating = metals.heating(bare, copper);
    if (!heating || hotIn(side, steering.solve(heating, steering.even)) < worth) continue;
    const inSteel = atBest(side, heating);
    if (inSteel >= worth && inSteel - atBest(side, metals.heating(bare, [...copper, side])) >= worth) copper.push(side);
  }
  return copper;
}

/** What was settled before the ejectors. */
interface Planned {
  metals: MetalChoice;
  copper: Side[];
  reserved?: { layout: Layout; bores: Bore[] };
}

/**
 * The ids of the objects to make of copper alloy: the inserts that were planned so, the pins and sub-inserts that run
 * hot with this water, and the core if it has been left far too hot.
 */
export function copperParts(dry: Assembly, steering: Steering, needs: Planned, water: Water): string[] {
  const [core, { spots, mesh }, { metals, copper: planned, reserved }] = [insertOf(dry, "core"), steering, needs];
  const hotWith = (halves: Side[], pieces: Instance[]) => {
    const heating = metals.heating(dry, halves, pieces);
    const celsius = heating && steering.solve(heating, water);
    return celsius ? hotAmong(celsius, SPARE).map((i) => spots[i].at) : [];
  };
  const hot = hotWith(planned, []);
  // Copper wears sooner than steel, so it is used only where a hot spot is near.
  if (!core || hot.length < (TOLERATED_SHARE / 2) * spots.length) return planned.map(insertId);
  const steels = new Map(piecesIn(dry).map((part) => [part, steelOfPart(mesh, part, core)]));
  const isOn = (part: Instance, at: Vec3) =>
    steels
      .get(part)
      ?.some(
        ({ box, ray }) => boxHolds(box, at) && ray(at[0], at[1]).some(([from, to]) => from <= at[2] && at[2] <= to),
      );
  const all = [...steels.keys()];
  const pieces = all.filter((part) => metals.mayBeCopper(part) && hot.some((at) => isOn(part, at)));

  // Cooler pins shorten the cycle, which heats the rest.
  const hotInSolid = (halves: Side[]) =>
    hotWith(halves, pieces).filter((at) => !all.some((part) => isOn(part, at))).length / spots.length;
  const isThere = ({ from, to }: Bore) => water.core.some((bore) => distanceToAxis(bore, lerp(from, to, 0.5)) < NEARBY);
  const lanes = reserved?.bores.slice(0, reserved.layout.lanes.length) ?? [];
  const worth = lanes.every(isThere) ? WORTH_AFTER_ALL.routed : WORTH_AFTER_ALL.crowdedOut;
  const inSteel = metals.mayBeCopper(core) && !planned.includes("core") ? hotInSolid(planned) : 0;
  const withCore: Side[] = [...planned, "core"];
  const halves = inSteel >= worth && inSteel - hotInSolid(withCore) >= worth ? withCore : planned;
  return [...halves.map(insertId), ...pieces.map(({ object }) => object.id)];
}
