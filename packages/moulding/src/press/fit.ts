import { type Assembly, limitOf } from "@toolroom/assembly";
import {
  type ListedPress,
  PRESS_FIGURES,
  PRESS_ID,
  type Press,
  type PressCheck,
  type PressFigure,
  pressSchema,
} from "@toolroom/model";
import type { Needs } from "./needs.ts";

const HAIR = 1e-6;

/** The design's press. Once its figures differ from the catalogue's, it is the team's own. */
export function pressOf(assembly: Assembly): Press | undefined {
  const figures = Object.fromEntries(PRESS_FIGURES.map((key) => [key, assembly.value(PRESS_ID, key)]));
  const object = assembly.object(PRESS_ID);
  const model = (object?.type === "feature" && object.choices.model) || "Own press";
  const listed = assembly.catalog.presses?.find(({ name }) => name === model);
  const isOffered = (key: PressFigure) =>
    [listed?.[key], ...((key === "shot" && listed?.barrels) || [])].includes(figures[key]);
  const isChanged = listed && !PRESS_FIGURES.every(isOffered);
  return pressSchema.safeParse({ ...figures, name: isChanged ? `${model}, changed` : model }).data;
}

export function checkPress(assembly: Assembly, needs: Needs, press: Press): PressCheck[] {
  const check = (
    id: PressCheck["id"],
    label: string,
    unit: string,
    value: number,
    most: number,
    least = 0,
  ): PressCheck => ({
    id,
    label,
    unit,
    needs: value,
    takes: [least, most],
    fits: value >= least - HAIR && value <= most + HAIR,
  });
  // It is lowered in between the bars, or else slid in from the side.
  const play = limitOf(assembly, "tie_bar_play");
  const ways = [
    check("tie-bars", "Tie bars", "mm", needs.width, press.tie_x - play),
    check("tie-bars", "Tie bars", "mm", needs.length, press.tie_y - play),
  ];
  const over = ({ needs, takes }: PressCheck) => needs - takes[1];
  return [
    check("clamp", "Clamp force", "t", needs.clamp, press.clamp),
    check("shot", "Shot, as PS", "g", needs.shot, (press.shot * limitOf(assembly, "shot_most")) / 100),
    ways[0].fits || over(ways[0]) <= over(ways[1]) ? ways[0] : ways[1],
    check("height", "Mould height", "mm", needs.height, press.height_max, press.height_min),
    check("opening", "Opening stroke", "mm", needs.opening, press.opening),
    check("daylight", "Daylight", "mm", needs.height + needs.opening, press.daylight),
    check("ejector", "Ejector stroke", "mm", needs.stroke, press.ejector),
    check("ring", "Locating ring", "mm", needs.ring ?? 0, press.ring, press.ring),
  ];
}

/** The catalogue's presses by clamp force. */
export const pressesOf = ({ catalog }: Assembly): ListedPress[] =>
  (catalog.presses ?? []).toSorted((a, b) => a.clamp - b.clamp);

/** A ring is changed to suit the press, so it rules none out. */
export const misfits = (assembly: Assembly, needs: Needs, press: Press): PressCheck[] =>
  checkPress(assembly, needs, press).filter(({ id, fits }) => !fits && id !== "ring");

export const smallestPress = (assembly: Assembly, needs: Needs): Press | undefined =>
  pressesOf(assembly).find((press) => misfits(assembly, needs, press).length === 0);
