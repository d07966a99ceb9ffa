import type { VerticalRays } from "@toolroom/geometry";
import { boxCentre, boxSize, placePoint, toRadians } from "@toolroom/model";
import { type CylinderPosition, mounted } from "../drives/cylinder.ts";
import { edgeOf, KISS } from "../drives/slide.ts";
import type { SlidePosition } from "../drives/slide-parts.ts";
import { gridOver, roundDown, roundUp, type Site, spaced } from "../position.ts";
import { aimFrame, type Task } from "./task.ts";

/** mm of steel round the undercut, which seals on the product's wall: as usual, a little and much more where that would leave a lip or a knife edge, where there is no room, and the most that takes in a whole feature. */
const SEAL = { usual: 1.5, roomy: 2.5, wide: 3.5, tight: 0.3, enclosing: 10 };
/** mm by which a pin's shank is thicker than its bore, all round. */
const SHOULDER = 0.2;
/** mm that the tip enters the steel behind a window, and the shoulder the wall. */
const PILOT = 0.3;
/** Degrees that the slide core's sides lean above Z = 0, where the cavity slides over them. */
const DRAFT = 3;
/** mm that the slide core is let into the core. */
const SLOT = 2;
/** mm of core that a slide core must have over it to run in a tunnel, not in an open slot. */
const ROOF = 8;

const NOTCH_STEP = 0.1;

export type Position = SlidePosition | CylinderPosition;

const UNMEASURED = { travel: 0, gripped: 0, loaded: 0 };

const tipOf = ({ box, meets }: Task) => (meets ? box.min[0] - KISS : roundDown(box.min[0] - PILOT, 0.1));
const diameterOf = ({ box }: Task) => roundUp(Math.max(...boxSize(box).slice(1)) + 2 * SHOULDER, 0.1);
const nearest = (value: number, step: number) => roundDown(value + step / 2, step);

/** The lowest and highest parting that a level side core passes on its way in. */
function partingAlong(site: Site, task: Task, across: number, width: number): number[] {
  const track = { bearing: task.bearing, across, width };
  const heights = gridOver(track, tipOf(task), edgeOf(site, track))
    .filter((at) => site.plastic(...at).length === 0)
    .map((at) => site.cavity(...at)[0]?.[0] ?? 0);
  return [Math.min(0, ...heights), Math.max(0, ...heights)];
}

/** A round pin on a slide. The cavity must lift off it, so its axis lies at the parting or below. */
function pinFor(site: Site, task: Task): SlidePosition | undefined {
  const [, across, top] = boxCentre(task.box).map((mm) => nearest(mm, 0.01));
  const [{ bearing, order }, width, tip] = [task, diameterOf(task), tipOf(task)];
  // Nearer the axis than this, the cavity's lips would be thinner than facets are true.
  const slack = Math.sqrt(0.02 * width);
  if (!task.isRound || top > partingAlong(site, task, across, width)[0] + slack) return undefined;
  const isCammed = task.drive === "cam";
  return { ...UNMEASURED, drive: "slide", bearing, across, width, top, tip, order, isCammed };
}

/** Seen along a task, how far the plastic in front of its tip goes on past each side and the top of its box; at most `SEAL.enclosing`. */
function overhangs(lines: VerticalRays, task: Task): number[] {
  const { min, max } = task.box;
  const isPlastic = (y: number, z: number) => (lines(y, z).at(-1)?.[1] ?? -Infinity) > tipOf(task);
  const [ys, zs] = [spaced(min[1], max[1]), spaced(Math.min(min[2], 0), max[2])];
  return [
    (by: number) => zs.some((z) => isPlastic(min[1] - by, z)),
    (by: number) => zs.some((z) => isPlastic(max[1] + by, z)),
    (by: number) => ys.some((y) => isPlastic(y, max[2] + by)),
  ].map((meets) => spaced(0, SEAL.enclosing, 0.25).findLast(meets) ?? 0);
}

/**
 * Two slides that meet beyond the product's end close round the steel that forms its bore. This is the diameter that they
 * leave to it: in the middle of the wall, where that is tallest and traps nothing.
 */
function notchFor({ plastic }: Site, task: Task, across: number): number | undefined {
  const frame = aimFrame(task);
  const heightAt = (radius: number) =>
    Math.min(
      ...spaced(0, 2 * Math.PI, 0.25).map((angle) => {
        const [x, y] = placePoint(frame, [
          task.box.min[0] + radius * Math.cos(angle),
          across + radius * Math.sin(angle),
          0,
        ]);
        const met = plastic(x, y);
        return met.length === 1 ? met[0][1] - met[0][0] : 0;
      }),
    );
  const radii = Array.from(
    { length: Math.floor(boxSize(task.box)[1] / 2 / NOTCH_STEP) },
    (_, i) => (i + 1) * NOTCH_STEP,
  );
  const heights = radii.map(heightAt);
  const tallest = Math.max(0, ...heights);
  const best = radii.filter((_, i) => heights[i] > tallest - NOTCH_STEP);
  return tallest > 0 ? nearest(2 * best[best.length >> 1], 0.1) : undefined;
}

function heads(site: Site, task: Task): Shapes {
  const { bearing, box, meets, order } = task;
  const tip = tipOf(task);
  const around = 2 * SEAL.enclosing;
  const lines = site.along(bearing, {
    min: [0, box.min[1] - around, site.box.min[2]],
    max: [0, box.max[1] + around, site.box.max[2]],
  });
  const past = overhangs(lines, task);
  const lean = Math.max(0, box.max[2]) * Math.tan(toRadians(DRAFT));

  const near = SEAL.usual + 1;

  /** A face of the head that would end within `near` mm of where the plastic does goes on clear of it, so as to leave no lip. */
  const sized = (seal: number, near: number, above = seal, below = above) => {
    const [left, right, over] = past.map((by) => (by < near ? Math.max(seal, by + SEAL.usual) : seal));
    const across = nearest(boxCentre(box)[1] + (right - left) / 2, 0.1);
    const width = roundUp(boxSize(box)[1] + left + right + 2 * lean, 1);
    const [lowest, highest] = partingAlong(site, task, across, width + SEAL.usual);
    const [step, roof] = above < seal ? [0.1, box.max[2] + above] : [0.5, box.max[2] + over];
    const top = roundUp(roof <= lowest - ROOF ? roof : Math.max(roof, highest + PILOT), step);
    const sill = roundDown(box.min[2] - below, step);
    const foot = Math.min(sill, roundDown(lowest - SLOT, 0.5));
    const walls = (from: number, to: number) =>
      spaced(across - width / 2, across + width / 2).flatMap((y) =>
        spaced(from, to).flatMap((z) => lines(y, z).at(-1)?.[1] ?? []),
      );
    const place = {
      ...UNMEASURED,
      drive: "slide" as const,
      bearing,
      across,
      width,
      top,
      order,
      isCammed: task.drive === "cam",
    };
    const notch =
      meets && (top >= site.box.max[2] || foot <= site.box.min[2]) ? notchFor(site, task, across) : undefined;
    const plain = (x = tip): SlidePosition => ({
      ...place,
      tip: x,
      head: { shoulder: x, sill: foot, foot, ...(notch && { notch }) },
    });
    const nosed = (wall: number, lintel?: number): SlidePosition | undefined => {
      const shoulder = roundDown(wall - PILOT, 0.1);
      const head = { shoulder, sill, foot, ...(lintel !== undefined && lintel < top && { lintel }) };
      return Number.isFinite(wall) && shoulder > tip ? { ...place, tip, head } : undefined;
    };
    return {
      plain,
      stepped: sill > foot && !notch ? nosed(Math.min(...walls(foot, sill))) : undefined,
      nosed: () => nosed(Math.max(...walls(foot, top)), meets ? undefined : roundUp(roof, step)),
    };
  };

  const [usual, wide] = [sized(SEAL.usual, near), sized(SEAL.wide, SEAL.enclosing)];
  const tight = sized(SEAL.usual, near, SEAL.tight);
  // Two that meet leave the product's ends to the halves if they can, or else its top, so that a vent can reach it.
  const endsIn = ({ top, head }: SlidePosition) =>
    Number(top >= site.box.max[2]) + Number((head?.foot ?? 0) <= site.box.min[2]);
  const touch = roundDown(box.min[0] - KISS / 2, 0.001);
  const isShort = meets && endsIn(tight.plain()) < endsIn(usual.plain());
  return {
    stepped: isShort ? tight.plain() : usual.stepped,
    plain: usual.plain(),
    wide: wide.stepped ?? wide.plain(),
    // Where the cavity lies behind the window, the tip may only touch it.
    touching: meets ? undefined : usual.plain(touch),
    roomy: meets ? sized(SEAL.roomy, near, SEAL.tight, SEAL.wide).plain() : sized(SEAL.roomy, near).plain(touch),
    // Only a nose goes in, and the rest stops at the wall.
    nosed: tight.nosed(),
    tight: isShort ? undefined : tight.plain(),
  };
}

/** A bar in a tunnel of its own, in the half that it points into. */
function bars(task: Task): (CylinderPosition | undefined)[] {
  const { bearing, tilt, box, order } = task;
  const [[, y, z], [, width, height]] = [boxCentre(box), boxSize(box)];
  const [tip, across, top] = placePoint(aimFrame({ bearing: 0, tilt }), [tipOf(task), y, z]).map((mm) =>
    nearest(mm, 0.001),
  );
  const place = { ...UNMEASURED, drive: "cylinder" as const, bearing, tilt, tip, across, top, order };
  const sealed = (seal: number) => ({
    ...place,
    width: roundUp(width + 2 * seal, 0.5),
    height: roundUp(height + 2 * seal, 0.5),
  });
  return [task.isRound ? { ...place, width: diameterOf(task) } : undefined, sealed(SEAL.usual), sealed(SEAL.wide)];
}

/** The shapes of side core, in the order in which they are tried. */
export const SHAPES = ["pin", "stepped", "plain", "wide", "touching", "roomy", "nosed", "tight", "bar"] as const;
export type Shapes = Partial<Record<(typeof SHAPES)[number], Position>>;

/** Side cores that may do a task. */
export function shapesFor(site: Site, task: Task): Shapes {
  const [pin, plain, wide] = bars(task);
  if (task.tilt !== 0 || task.drive === "cylinder") return { pin, plain, wide };
  const bar = pin ?? plain;
  return { pin: pinFor(site, task), ...heads(site, task), bar: !task.drive && bar ? mounted(site, bar) : undefined };
}
