import { formatNumber } from "../build/finding.ts";

export const MILL_KINDS = ["flat", "ball", "bull"] as const;
export const TOOL_KINDS = [...MILL_KINDS, "drill", "reamer", "tap"] as const;
export type MillKind = (typeof MILL_KINDS)[number];
export type ToolKind = (typeof TOOL_KINDS)[number];

/** What decides the shape that a tool cuts. */
export interface ToolShape {
  kind: ToolKind | "wire";
  diameter: number;
  cornerRadius?: number;
  /** A drill's, in degrees. */
  pointAngle?: number;
  /** A tap's, in mm. */
  pitch?: number;
  /** A tap with a short chamfer, for a thread that ends close to its floor. */
  isBottoming?: boolean;
}

/** A tool in its holder. Up to its reach, or its shank, it is no wider than its diameter. */
export interface LibraryTool extends ToolShape {
  /** mm from the tip to the holder. */
  reach: number;
  /** The holder's diameter. */
  holder: number;
  /** It is wider from this many mm above its tip, and stiffer for it. */
  shank?: { diameter: number; from: number };
  /** Absent: the usual number for its kind and the steel. */
  teeth?: number;
}

export interface Tool extends LibraryTool {
  number: number;
}

/** Diameters in which end mills are sold. */
export const MILL_SIZES = [0.5, 0.8, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32];
/** Self-centring, so that no hole needs spotting. */
export const POINT_ANGLE = 140;

/** mm from such a drill's tip to its full diameter. */
export const pointLength = (diameter: number): number => diameter / 2 / Math.tan((POINT_ANGLE * Math.PI) / 360);

/** Wider holes are milled, and have flat floors. */
export const LARGEST_DRILL = 32;
/** The diameter at which a drill's point is cut off in the model, where no diameter is 0. */
export const TIP = 0.05;

/** The corner radius that a bull cutter of this size is usually sold with. */
export const usualCorner = (diameter: number): number =>
  diameter >= 10 ? 1 : diameter >= 4 ? 0.5 : diameter >= 2 ? 0.2 : 0.1;

const MILL_LENGTHS = { diameters: [4, 8, 12], longest: 160 };
/** Generic series, from the ordinary to the longest: for drills, a gun drill. */
const LENGTHS: Record<ToolShape["kind"], typeof MILL_LENGTHS> = {
  flat: MILL_LENGTHS,
  ball: MILL_LENGTHS,
  bull: MILL_LENGTHS,
  drill: { diameters: [5, 12, 30, 80], longest: 1000 },
  reamer: { diameters: [8, 16, 30, 50, 80], longest: 400 },
  tap: { diameters: [6, 14], longest: 250 },
  wire: { diameters: [Infinity], longest: 2500 },
};

/** From Ø6, flat end mills also come on a long neck, for the walls of deep pockets. */
const NECKED = { from: 6, diameters: [...MILL_LENGTHS.diameters, 20], longest: 320 };

const holderFor = (diameter: number) => Math.max(20, Math.ceil(1.5 * diameter + 16));

export function genericTools(shape: ToolShape): LibraryTool[] {
  const { diameters, longest } = shape.kind === "flat" && shape.diameter >= NECKED.from ? NECKED : LENGTHS[shape.kind];
  const reaches = new Set(diameters.map((times) => Math.min(longest, Math.round(times * shape.diameter))));
  return [...reaches].map((reach) => ({ ...shape, reach, holder: holderFor(shape.diameter) }));
}

/** Shanks and extensions, stoutest first, and their lengths. None is longer than `slenderest` diameters. */
const SHANKS = { diameters: [12, 8, 6, 4], reaches: [50, 100, 150, 200, 300], slenderest: 25 };

/** A short tool on each generic shank that takes it `depth` mm down, for small work on the floor of a deep pocket. */
export function shankedTools(shape: ToolShape, depth: number): LibraryTool[] {
  const reach = SHANKS.reaches.find((length) => length >= depth) ?? Infinity;
  return SHANKS.diameters
    .filter((diameter) => diameter > shape.diameter && reach <= SHANKS.slenderest * diameter)
    .map((diameter) => ({
      ...shape,
      reach,
      holder: holderFor(diameter),
      shank: { diameter, from: Math.ceil(4 * shape.diameter) },
    }));
}

type Shanked = ToolShape & Pick<LibraryTool, "shank">;

const near = (a = 0, b = 0) => Math.abs(a - b) < 0.005;

/** A drill's point does not count: any will make the hole. */
export const isSameShape = (a: Shanked, b: Shanked): boolean =>
  a.kind === b.kind &&
  !a.isBottoming === !b.isBottoming &&
  near(a.shank?.diameter, b.shank?.diameter) &&
  near(a.diameter, b.diameter) &&
  near(a.cornerRadius, b.cornerRadius) &&
  near(a.pitch, b.pitch);

/** The tools of one shape, shortest first. A project's own take the place of the generic ones. */
export function toolsOfShape(shape: ToolShape, own: LibraryTool[] = []): LibraryTool[] {
  const same = own.filter((tool) => isSameShape(tool, shape));
  return same.length > 0 ? same.toSorted((a, b) => a.reach - b.reach) : genericTools(shape);
}

/** As in "Ø10 bull R1". */
export function describeTool({ kind, diameter, cornerRadius, pitch, isBottoming, shank }: Shanked): string {
  const detail = cornerRadius ? ` R${formatNumber(cornerRadius)}` : pitch ? `, pitch ${formatNumber(pitch)}` : "";
  const held = shank ? ` on a Ø${formatNumber(shank.diameter)} shank` : "";
  return `Ø${formatNumber(diameter)} ${isBottoming ? "bottoming " : ""}${kind}${detail}${held}`;
}

/** A cylinder of endless length with a rounded rim: flat if `corner` is 0, a ball if it equals `radius`. */
export interface Cutter {
  radius: number;
  corner: number;
  /** A drill's point: its rise for each mm from the axis. */
  cone?: number;
}

/** mm a side that a wire burns beyond itself. Generic. */
export const WIRE_GAP = 0.02;

/** A thread is modelled as its drilled hole, so a tap counts as no wider than the root of its teeth. */
export function cutterOf({ kind, diameter, cornerRadius = 0, pointAngle = POINT_ANGLE, pitch = 0 }: ToolShape): Cutter {
  const radius = diameter / 2;
  if (kind === "drill") return { radius, corner: 0, cone: 1 / Math.tan((pointAngle * Math.PI) / 360) };
  if (kind === "wire") return { radius: radius + WIRE_GAP, corner: 0 };
  if (kind === "tap") return { radius: radius - 0.65 * pitch, corner: 0 };
  return { radius, corner: kind === "ball" ? radius : cornerRadius };
}

/** How far above the tip the cutter's surface is, at a distance from its axis of at most its radius. */
export function rise({ radius, corner, cone }: Cutter, distance: number): number {
  if (cone) return cone * distance;
  const out = distance - radius + corner;
  return out <= 0 ? 0 : corner - Math.sqrt(Math.max(0, corner * corner - out * out));
}
