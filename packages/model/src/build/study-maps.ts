import { entriesOf } from "../collections.ts";
import { boxOfPoints, boxSize } from "../geometry/box.ts";
import { pointAt } from "../geometry/triangles.ts";
import { memoized } from "../memo.ts";
import { formatNumber } from "./finding.ts";
import { endOf, marksOf, type Scale, scaleOver } from "./scale.ts";
import { type FieldKind, type FieldName, STUDY_FIELDS, type StudyMaps, WARP_CAUSES, type WarpCause } from "./study.ts";

export type StudyMapName = FieldName | `warp-${WarpCause}`;

/** One colour map of a study, as the editor and the report draw it. */
export interface StudyMap extends FieldKind {
  name: StudyMapName;
  values: Float32Array;
  /** Of a warp: how each node moves. */
  moves?: Float32Array;
  /** The node or the triangle with the least value, and with the greatest. */
  extremes: [least: number, greatest: number];
}

const ABOUT_WARP = "How far each place moves, with even shrinkage taken out.";

export const mapLabel = (name: StudyMapName): string =>
  name in STUDY_FIELDS
    ? STUDY_FIELDS[name as FieldName].label
    : `Warp: ${WARP_CAUSES[name.slice("warp-".length) as WarpCause].toLowerCase()}`;

function withExtremes(map: Omit<StudyMap, "extremes">): StudyMap[] {
  const { values } = map;
  let least = values.findIndex((value) => !Number.isNaN(value));
  let greatest = least;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < values[least]) least = i;
    if (values[i] > values[greatest]) greatest = i;
  }
  return least < 0 ? [] : [{ ...map, extremes: [least, greatest] }];
}

const lengthsOf = (moves: Float32Array) =>
  new Float32Array(moves.length / 3).map((_, i) => Math.hypot(moves[3 * i], moves[3 * i + 1], moves[3 * i + 2]));

/** Those that have any value, in the tables' order. */
export const mapsIn = memoized(({ fields, warp = {} }: StudyMaps): StudyMap[] => [
  ...entriesOf(STUDY_FIELDS).flatMap(([name, kind]) =>
    fields[name] ? withExtremes({ ...kind, name, values: fields[name] }) : [],
  ),
  ...entriesOf(WARP_CAUSES).flatMap(([cause]) => {
    const [name, moves] = [`warp-${cause}` as const, warp[cause]];
    const kind = { label: mapLabel(name), unit: "mm", about: ABOUT_WARP, isFromZero: true };
    return moves ? withExtremes({ ...kind, name, moves, values: lengthsOf(moves) }) : [];
  }),
]);

export const mapIn = (study: StudyMaps, name: StudyMapName): StudyMap | undefined =>
  mapsIn(study).find((map) => map.name === name);

/** Each is lighter than the last, so the order shows without colour too. */
const RAMP = [
  "#352a86",
  "#3148ac",
  "#2a68c0",
  "#2587c0",
  "#24a2b0",
  "#35b795",
  "#68c66d",
  "#a0d048",
  "#d2d63a",
  "#fbe24a",
];
export const NO_VALUE_COLOUR = "#d9dce0";
export const WELD_COLOUR = "#d0103a";

/** The share of a map that is its bulk, and how many times the bulk's range a peak is. */
const PEAK = { bulk: 0.85, times: 2 };
/** The share of the product's size by which an exaggerated warp moves it. */
const EXAGGERATED = 0.08;

export interface ColourScale extends Scale {
  colours: string[];
  /** The last colour also has all that is beyond the scale's end. */
  isOpen: boolean;
}

/** A warp's causes share their scale, so that it shows which is the larger. */
const fellowsOf = (studies: StudyMaps[], name: StudyMapName) =>
  studies.flatMap(mapsIn).filter((map) => map.name === name || (map.moves && !(name in STUDY_FIELDS)));

const greatestOf = (maps: StudyMap[]) => Math.max(...maps.map(({ values, extremes }) => values[extremes[1]]));

/** One scale for a map in all these studies. Nothing if none has it. */
export function colourScale(studies: StudyMaps[], name: StudyMapName): ColourScale | undefined {
  const maps = fellowsOf(studies, name);
  if (!maps.some((map) => map.name === name)) return undefined;
  const least = Math.min(...maps.map(({ values, extremes }) => values[extremes[0]]), maps[0].isFromZero ? 0 : Infinity);
  const greatest = greatestOf(maps);
  const bulk = Math.max(
    ...maps.map(({ values }) => {
      const known = values.filter((value) => !Number.isNaN(value)).sort();
      return known[Math.floor(PEAK.bulk * (known.length - 1))];
    }),
  );
  const isPeaked = maps[0].hasPeaks === true && bulk > least && greatest - least > PEAK.times * (bulk - least);
  const scale = scaleOver(least, isPeaked ? bulk : greatest, RAMP.length);
  const colours = Array.from(
    { length: scale.count },
    (_, i) => RAMP[Math.round((RAMP.length - 1) * (scale.count > 1 ? i / (scale.count - 1) : 0.5))],
  );
  return { ...scale, colours, isOpen: isPeaked && greatest > endOf(scale) };
}

/** A legend's lines, the highest first. */
export function bandsOf(scale: ColourScale): { colour: string; label: string }[] {
  const marks = marksOf(scale).map((mark) => formatNumber(mark, 7).replace("-", "−"));
  const labelOf = (i: number) =>
    scale.isOpen && i === scale.count - 1 ? `Over ${marks[i]}` : `${marks[i]} to ${marks[i + 1]}`;
  return scale.colours.map((colour, i) => ({ colour, label: labelOf(i) })).reverse();
}

/** A round factor by which the warp of all these studies can be seen. */
export function exaggerationFor(studies: StudyMaps[]): number {
  const greatest = greatestOf(fellowsOf(studies, "warp-total"));
  if (!(greatest > 0)) return 1;
  const { positions } = studies[0].mesh;
  const nodes = Array.from({ length: positions.length / 3 }, (_, node) => pointAt(positions, node));
  const size = Math.max(...boxSize(boxOfPoints(nodes)));
  return Math.min(1000, Math.max(1, Number(((EXAGGERATED * size) / greatest).toPrecision(1))));
}

/** The mesh's positions as a map shows them. */
export const movedBy = (positions: Float32Array, { moves }: StudyMap, exaggeration: number): Float32Array =>
  moves ? positions.map((mm, i) => mm + exaggeration * moves[i]) : positions;
