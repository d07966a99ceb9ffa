import type { Assembly, Impression } from "@toolroom/assembly";
import { type Box, boxCentre, boxSize, type EjectorLand, type NewObject } from "@toolroom/model";
import { planGrid } from "../../proposal/candidates.ts";
import type { Matcher } from "../../proposal/matching.ts";
import { inPlan } from "../../proposal/numbered.ts";
import { addingTo } from "../../proposal/objects.ts";
import { isLopsided } from "../check/ejectors.ts";
import type { Release } from "../grip.ts";
import { findEjectorLands } from "../lands.ts";
import { addSleeve, airValve, ejectorBlade, ejectorPin } from "../parts.ts";
import { BUCKLING_MARGIN, loadOn, totalPerimeter } from "../strut.ts";
import { releaseIn } from "../survey.ts";
import { undersideOf } from "../underside.ts";
import { AIR_VALVE, planAirValve } from "./air-valve.ts";
import { EjectorChoice, type Place, type Planned, type Standard } from "./ejector-choice.ts";
import { fewest, spread } from "./ejector-spread.ts";
import { proposeStripper } from "./stripper.ts";

/** Level lands first, since a contoured pin must be keyed; then less steel round the hole. */
const STANDARDS: Standard[] = [
  { slope: 0, edge: 0.25, surround: 1.25 },
  { slope: 0.3, edge: 0.15, surround: 1.25 },
  { slope: 0.3, edge: 0.1, surround: 0.5 },
  { slope: 0.9, edge: 0.05, surround: 0.15 },
];
const [LEVEL] = STANDARDS;
/** Projected area that one ejector serves, in mm². */
const AREA_EACH = 700;
const MOST = 40;
/** Between ejectors on ribs, and on rims. */
const ALONG_RIBS = 30;
const ALONG_RIMS = 45;
/** The thinnest pin that is put on a boss, a rib or a rim while there are flats to push on. */
const STOUT = 2.5;

/** mm: the pins of a second stage, and how far they keep from other ejectors. */
const [LIFTING, APART] = [4, 14];

const isClearOf = (others: Place[]) => (at: Place) =>
  others.every(({ x, y }) => Math.hypot(x - at.x, y - at.y) >= APART);

const isRound = ({ kind }: Planned): boolean => kind === "pin" || kind === "stepped";

/** The least share of the way from the product's middle to a side that the ejectors reach: one-sided, they would tilt it. */
function coverage(ejectors: Planned[], box: Box): number {
  const [middle, size] = [boxCentre(box), boxSize(box)];
  const reaches = (["x", "y"] as const).flatMap((key, k) =>
    [-1, 1].map((way) => Math.max(0, ...ejectors.map((at) => (2 * way * (at[key] - middle[k])) / size[k]))),
  );
  return Math.min(...reaches);
}

/** Under what grips hardest: sleeves and pins on bosses, pins on wide rims, and pins or blades on deep ribs and where they cross. */
function onFeatures(
  lands: EjectorLand[],
  choice: EjectorChoice,
  largest: number,
  kinds: EjectorLand["kind"][],
): Planned[] {
  const pin = (land: EjectorLand) => {
    const d = choice.diameters.find((each) => each <= Math.min(largest, land.width - 2 * LEVEL.edge) && each >= STOUT);
    const found = d && !land.hole ? choice.pin(land, d, LEVEL, land) : undefined;
    return found && choice.isStiff(found) ? found : undefined;
  };
  const ways = {
    boss: { depth: () => 1.5, spacing: 0, most: 12, fit: (land: EjectorLand) => choice.sleeve(land) ?? pin(land) },
    crossing: {
      depth: () => 3,
      spacing: ALONG_RIBS / 2,
      most: 8,
      fit: (land: EjectorLand) => pin(land) ?? choice.blade(land),
    },
    rim: { depth: () => 3, spacing: ALONG_RIMS, most: 8, fit: pin },
    rib: {
      depth: ({ width }: EjectorLand) => Math.max(3, 1.5 * width),
      spacing: ALONG_RIBS,
      most: 4,
      fit: (land: EjectorLand) => pin(land) ?? choice.blade(land),
    },
  };
  const fixed: Planned[] = [];
  for (const kind of kinds) {
    const { depth, spacing, most, fit } = ways[kind];
    const places = lands.filter((land) => land.kind === kind && land.depth >= depth(land));
    // A gusset is pushed by its boss.
    const isNeeded = (land: EjectorLand) =>
      fixed.every(({ x, y }) => Math.hypot(x - land.x, y - land.y) >= spacing / 3);
    const isEnough = (added: Planned[]) => added.length >= most;
    fixed.push(...spread(fixed, { places: places.filter(isNeeded), fit, spacing, isEnough }));
  }
  return fixed;
}

/** Whether the ejectors take the force: neither punching through the wall nor buckling. */
function bear(ejectors: Planned[], { force, perimeter }: Release): boolean {
  const total = totalPerimeter(ejectors);
  return total >= perimeter && ejectors.every((each) => each.critical >= BUCKLING_MARGIN * loadOn(each, force, total));
}

/** With the largest pins that find enough lands, well spread, to take the force. */
function withPins(
  fixed: Planned[],
  places: Place[],
  choice: EjectorChoice,
  box: Box,
  release: Release,
  largest: number,
) {
  const [width, length] = boxSize(box);
  const wanted = Math.min(24, Math.max(4, Math.round((width * length) / AREA_EACH)));
  const pinsIn = (all: Planned[]) => all.filter(isRound).length;
  const isEnough = (added: Planned[]) => {
    const all = [...fixed, ...added];
    const isServed = pinsIn(all) >= Math.max(4, wanted / 2) && all.length >= wanted;
    return all.length >= MOST || (isServed && bear(all, release));
  };
  const spacing = Math.min(width, length) / 8;
  let best = { ejectors: fixed, merit: 0 };
  for (const [grade, standard] of STANDARDS.entries()) {
    // The thinnest pins are tried only once a slope will not do.
    const diameters = choice.diameters.filter((d) => d <= largest && (grade > 1 || d >= 2));
    for (const d of diameters) {
      const fit = (place: Place) => choice.pin(place, d, standard);
      let pins = spread(fixed, { places, fit, spacing, isEnough });
      if (fixed.length === 0 && pins.length > 0 && pins.length < 3) pins = fewest(places, fit);
      // Pins closer together are better than thinner ones, or than none that take the force.
      if (pins.length >= 3 && !bear([...fixed, ...pins], release)) {
        // One that would buckle spoils the set, unless all are as slender and share the load.
        const stiff = pins.filter((pin) => choice.isStiff(pin));
        const spaced = stiff.length >= 3 ? stiff : pins;
        const fitStiff = (place: Place) => [fit(place)].find((pin) => pin && choice.isStiff(pin));
        const more = {
          places,
          fit: spaced === stiff ? fitStiff : fit,
          spacing: 0,
          isEnough: (added: Planned[]) => isEnough([...spaced, ...added]),
        };
        pins = [...spaced, ...spread([...fixed, ...spaced], more)];
      }
      const ejectors = [...fixed, ...pins];
      const [count, cover, bears] = [pinsIn(ejectors), coverage(ejectors, box), bear(ejectors, release)];
      if (count >= 3 && ejectors.length >= wanted / 2 && cover >= 0.45 && bears) return ejectors;
      const share = Math.min(1, totalPerimeter(ejectors) / release.perimeter || 1);
      // However well they are spread, pins that fail a check lose to any that pass.
      const isSound = bears && count > 0 && !isLopsided(ejectors, box);
      const merit = Math.min(count, 3) ** 2 * (0.2 + cover) * share * (isSound ? 100 : 1 + Number(bears));
      if (merit > best.merit * 1.1) best = { ejectors, merit };
      // If no number of these would bear it, nor would thinner ones.
      const isHopeless = ({ critical }: Planned) => MOST * critical < BUCKLING_MARGIN * release.force;
      if (fixed.length === 0 && pins.length >= 3 && pins.every(isHopeless)) break;
    }
  }
  return best.ejectors;
}

function planEjectors(impression: Impression, assembly: Assembly, isStripped = false): Planned[] {
  const { mesh, box } = impression;
  const release = releaseIn(assembly);
  if (!mesh || !release) return [];
  const choice = new EjectorChoice({ ...impression, mesh }, assembly, release);
  const [width, length] = boxSize(box);
  const largest = Math.min(16, Math.max(2.5, Math.sqrt(width * length) / 12));
  const lands = findEjectorLands(mesh);
  const fixed = onFeatures(
    lands,
    choice,
    largest,
    isStripped ? ["boss", "crossing", "rib"] : ["boss", "crossing", "rim", "rib"],
  );
  if (isStripped && assembly.byRole("two-stage").length === 0) return fixed;

  const under = undersideOf(mesh);
  const grid = planGrid(box).flatMap(([x, y]) => (under(x, y) < Infinity ? { x, y } : []));
  // No grid finds the middle of a narrow face.
  const places = [...grid, ...lands.filter(({ hole, width }) => !hole && width < STOUT)];
  // In a second stage the product is off its core, and has only to be lifted from the ring.
  if (isStripped)
    return [...fixed, ...fewest(places.filter(isClearOf(fixed)), (place) => choice.pin(place, LIFTING, LEVEL))];
  const ejectors = withPins(fixed, places, choice, box, release, largest);
  const bears = bear(ejectors, release);
  if (bears && (fixed.length === 0 || ejectors.filter(isRound).length >= 3)) return ejectors;
  const plain = fixed.length > 0 ? withPins([], places, choice, box, release, largest) : ejectors;
  const isPlainEnough = plain.length >= Math.min(3, ejectors.length);
  if (bear(plain, release) && (isPlainEnough || !bears)) return plain;
  if (bears) return ejectors;

  // A wall too thin for stout pins takes blades, which are stiffer and push on more of it.
  const blades = spread(fixed, {
    places: lands.filter(({ kind }) => kind !== "boss"),
    fit: (land) => choice.blade(land),
    spacing: 0,
    isEnough: (added) => added.length >= MOST || (added.length >= 4 && bear([...fixed, ...added], release)),
  });
  const bladed = withPins([...fixed, ...blades], places, choice, box, release, largest);
  return bear(bladed, release) ? bladed : isPlainEnough ? plain : ejectors;
}

/** A product that stays on its core is worse than one that cools slowly, so what is spared gives way if it must. */
function planSparing(assembly: Assembly, impressions: Impression[]): Planned[] {
  const release = releaseIn(assembly);
  const grade = (ejectors: Planned[]) =>
    Math.min(3, ejectors.filter(isRound).length) +
    Number(coverage(ejectors, impressions[0].box) >= 0.3) +
    4 * Number(release !== undefined && bear(ejectors, release));
  let best: Planned[] = [];
  for (const impression of new Set(impressions)) {
    const planned = planEjectors(impression, assembly);
    if (best.length === 0 || grade(planned) > grade(best)) best = planned;
    if (grade(best) === 8) break;
  }
  return best;
}

/** A ring can do without ejectors, so they spare everything. A second stage cannot. */
function planBesideRing(assembly: Assembly, impressions: Impression[]): Planned[] {
  for (const impression of new Set(impressions)) {
    const planned = planEjectors(impression, assembly, true);
    if (planned.length > 0 || assembly.byRole("two-stage").length === 0) return planned;
  }
  return [];
}

/**
 * What belongs to one impression: its pins or its stripper ring, and its blades and sleeves. The last of `impressions` refuses the places
 * that no ejector can have, and those before it also what is better kept for something else. `assembly` has the base and what is in it so far.
 */
export function proposeEjectors(assembly: Assembly, matcher: Matcher, impressions: Impression[]): NewObject[] {
  const objects = proposeStripper(assembly);
  const planned = objects.length > 0 ? planBesideRing(assembly, impressions) : planSparing(assembly, impressions);
  planned.sort((a, b) => a.y - b.y || a.x - b.x);
  const only = (kind: Planned["kind"]) => planned.filter((each) => each.kind === kind);
  for (const { id, name, size, kind, isKeyed, x, y } of matcher.identify("ejector", planned.filter(isRound), inPlan))
    objects.push({ id, ...ejectorPin(name, size, { x, y }, kind === "stepped", isKeyed) });
  for (const { id, name, size, land } of matcher.identify("blade", only("blade"), inPlan))
    if (land) objects.push({ id, ...ejectorBlade(name, size, land) });
  // Air comes in round an ejector. A ring alone would pull a deep cup against a vacuum.
  const valves = planned.length === 0 && objects.length > 0 ? planAirValve(impressions[0], assembly) : [];
  for (const { id, name, ...at } of matcher.identify("air-valve", valves, inPlan))
    objects.push({ id, ...airValve(name, AIR_VALVE.size, at, assembly) });
  const pins = assembly.item("generic/sleeve-pin");
  for (const { id, name, size, land } of matcher.identify("sleeve", only("sleeve"), inPlan))
    if (land && pins) addSleeve(addingTo(objects, id), name, size, land, pins);
  return objects;
}
