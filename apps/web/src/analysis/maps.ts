import {
  formatNumber,
  HOT_SPOT,
  hasDraft,
  isUndercut,
  type MapName,
  PATCH,
  type Plastic,
  type ProductAnalysis,
  SIDES,
  type Side,
  WALL_NOISE,
} from "@toolroom/model";

/** The figures of one patch of the product's surface. */
export interface Reading {
  face: number;
  draft: number;
  thickness: number;
  side: Side;
  /** °C */
  steel: number;
}

export function readingAt(values: Float32Array, patch: number): Reading {
  const at = patch * PATCH.stride;
  return {
    face: values[at + PATCH.face],
    draft: values[at + PATCH.draft],
    thickness: values[at + PATCH.thickness],
    side: SIDES[values[at + PATCH.side]],
    steel: values[at + PATCH.steel],
  };
}

/** One line of a legend. A patch takes the first band that holds it. */
export interface Band {
  label: string;
  colour: string;
  holds(reading: Reading): boolean;
}

export interface ColourMap {
  title: string;
  bands(plastic: Plastic, analysis: Pick<ProductAnalysis, "nominalWall" | "coolSteel">): Band[];
}

const RED = "#d7302a";
const AMBER = "#f5b332";
const GREY = "#c9ced4";
const VIOLET = "#8a5cc8";

export const SIDE_NAMES: Record<Side, string> = {
  cavity: "Cavity",
  core: "Core",
  either: "Either half",
  action: "Slide or lifter",
  trapped: "Trapped",
};
/** The halves have their inserts' colours. */
const SIDE_COLOURS: Record<Side, string> = {
  cavity: "#e3c878",
  core: "#4fa6ae",
  either: GREY,
  action: VIOLET,
  trapped: RED,
};

const sideBand = (side: Side): Band => ({
  label: SIDE_NAMES[side],
  colour: SIDE_COLOURS[side],
  holds: (reading) => reading.side === side,
});

const THICKNESS_COLOURS = ["#7fc4e8", "#58b8a0", "#7cc35c", "#d5d94e", AMBER];

/** The plastic's range, divided most finely round the nominal wall. */
function thicknessBands({ wall: [least, most] }: Plastic, nominalWall: number): Band[] {
  const mm = (value: number) => formatNumber(value, 2);
  const steps = [0.6, 0.85, 1.15, 1.5].map((share) => Math.round(share * nominalWall * 20) / 20);
  const limits = [least, ...steps.map((step) => Math.min(most, Math.max(least, step))), most];
  const within = THICKNESS_COLOURS.flatMap((colour, i): Band[] => {
    const [from, to] = [limits[i], limits[i + 1]];
    const holds = ({ thickness }: Reading) => thickness <= to + WALL_NOISE;
    return to > from ? [{ label: `${mm(from)} to ${mm(to)} mm`, colour, holds }] : [];
  });
  return [
    { label: `Under ${least} mm: too thin`, colour: "#2f5fc4", holds: (r) => r.thickness < least - WALL_NOISE },
    ...within,
    { label: `Over ${most} mm: too thick`, colour: RED, holds: ({ thickness }) => thickness > most },
  ];
}

/** From the cool steel up to a hot spot, in even steps. */
const STEEL_COLOURS = ["#2f5fc4", "#4fa3dc", "#58b8a0", "#9ccb55", "#d5d94e", AMBER];

function steelBands(cool: number | undefined): Band[] {
  if (cool === undefined) return [{ label: "No water cools the product", colour: GREY, holds: () => true }];
  const limit = (i: number) => cool + (HOT_SPOT * i) / (STEEL_COLOURS.length - 1);
  const celsius = (i: number) => formatNumber(limit(i), 0);
  return [
    ...STEEL_COLOURS.map(
      (colour, i): Band => ({
        label: i === 0 ? `Under ${celsius(i)} °C` : `${celsius(i - 1)} to ${celsius(i)} °C`,
        colour,
        holds: ({ steel }) => steel <= limit(i),
      }),
    ),
    { label: `Over ${celsius(STEEL_COLOURS.length - 1)} °C: a hot spot`, colour: RED, holds: () => true },
  ];
}

export const MAPS: Record<MapName, ColourMap> = {
  draft: {
    title: "Draft",
    bands: ({ draft: [least, usual] }) => [
      { label: "Undercut", colour: VIOLET, holds: ({ side }) => isUndercut(side) },
      { label: `Under ${least}°`, colour: RED, holds: ({ draft }) => !hasDraft(draft, least) },
      { label: `${least}° to ${usual}°`, colour: AMBER, holds: ({ draft }) => !hasDraft(draft, usual) },
      { label: `${usual}° and up, cavity`, colour: "#62b86a", holds: ({ draft }) => draft > 0 },
      { label: `${usual}° and up, core`, colour: "#5c9bd9", holds: () => true },
    ],
  },
  undercut: {
    title: "Undercut",
    bands: () => [
      sideBand("trapped"),
      sideBand("action"),
      { label: "Clear of the pull", colour: GREY, holds: () => true },
    ],
  },
  thickness: { title: "Wall", bands: (plastic, { nominalWall }) => thicknessBands(plastic, nominalWall) },
  sides: { title: "Sides", bands: () => SIDES.map(sideBand) },
  water: { title: "Heat", bands: (_, { coolSteel }) => steelBands(coolSteel) },
};
