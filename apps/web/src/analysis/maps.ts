import {
  formatNumber,
  HOT_SPOT,
  hasDraft,
  isUndercut,
  type MapName,
  PATCH,
  type Plastic,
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
  water: number;
}

export function readingAt(values: Float32Array, patch: number): Reading {
  const at = patch * PATCH.stride;
  return {
    face: values[at + PATCH.face],
    draft: values[at + PATCH.draft],
    thickness: values[at + PATCH.thickness],
    side: SIDES[values[at + PATCH.side]],
    water: values[at + PATCH.water],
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
  bands(plastic: Plastic, nominalWall: number): Band[];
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

/** mm of steel, each with the colour of what lies within it. */
const WATER_STEPS: [number, string][] = [
  [12, "#2f5fc4"],
  [16, "#4fa3dc"],
  [20, "#58b8a0"],
  [30, "#d5d94e"],
  [HOT_SPOT, AMBER],
];

const waterBands = (): Band[] => [
  ...WATER_STEPS.map(
    ([most, colour], i): Band => ({
      label: i === 0 ? `Under ${most} mm` : `${WATER_STEPS[i - 1][0]} to ${most} mm`,
      colour,
      holds: ({ water }) => water < most,
    }),
  ),
  { label: `Over ${HOT_SPOT} mm: a hot spot`, colour: RED, holds: ({ water }) => water >= 0 },
];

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
  thickness: { title: "Wall", bands: thicknessBands },
  sides: { title: "Sides", bands: () => SIDES.map(sideBand) },
  water: { title: "Water", bands: waterBands },
};
