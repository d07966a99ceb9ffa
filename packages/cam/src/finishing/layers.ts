import type { Vec3 } from "@toolroom/model";
import type { Cutter } from "../cutter.ts";
import { checkLimit, MAX_LAYERED_POSITIONS, MAX_LEVEL_POSITIONS } from "../limits.ts";
import { simplify } from "../simplify.ts";
import type { Stock } from "../stock.ts";
import { between, planDistance } from "../toolpath.ts";
import { type Pass, type Raster, runsOf } from "./raster.ts";

/** The thickest steel that a ball may meet, as a share of its diameter. */
export const BITE = 0.2;
/** A layer's depth as a share of the bite. The rest of the bite lets a layer skip rows. */
const LAYER = 0.6;
/** mm: drops the points that were added along a straight move, and no others. */
const STRAIGHT = 1e-6;

const REMEDY = "Rough it with a smaller cutter first, or use a larger ball.";

/** A pass with heavy steel on it. */
interface Course {
  points: Vec3[];
  /** At each point, a height from which up the tip is known to take no more than the bite. */
  easy: number[];
}

function subdivided(pass: Pass, spacing: number): Vec3[] {
  const points = [pass[0]];
  for (let i = 1; i < pass.length; i++) {
    const steps = Math.ceil(planDistance(pass[i - 1], pass[i]) / spacing);
    for (let step = 1; step < steps; step++) points.push(between(pass[i - 1], pass[i], step / steps));
    points.push(pass[i]);
  }
  return points;
}

/**
 * Level passes, from the top down, that leave the finishing passes no more than the bite. They are
 * stretches of those passes, lifted, and so as safe as they are. Each layer is cut from the stock.
 */
export function* layersOver({ rows, stepover }: Raster, ball: Cutter, stock: Stock): Generator<Raster> {
  const bite = BITE * 2 * ball.radius;
  // The ball takes more than the bite exactly where this smaller one, about the same centre, meets steel.
  const core = { radius: ball.radius - bite, corner: ball.radius - bite };
  const easyFrom = ([x, y, z]: Vec3) => stock.drop(core, x, y, z + bite) - bite;
  const isHeavy = ({ points, easy }: Course, i: number) => easy[i] > points[i][2] + STRAIGHT;

  const step = LAYER * bite;
  let [positions, work] = [0, 0];
  let courses = rows.map((passes) =>
    passes.flatMap((pass): Course[] => {
      const points = subdivided(pass, bite / 2);
      const course = { points, easy: points.map(easyFrom) };
      const heavy = points.filter((_, i) => isHeavy(course, i));
      if (heavy.length === 0) return [];
      positions += points.length;
      for (const [, , z] of heavy) work += (stock.box.max[2] - z) / step;
      checkLimit(positions, MAX_LAYERED_POSITIONS, "positions in heavy steel", REMEDY);
      checkLimit(work, MAX_LEVEL_POSITIONS, "positions over all layers", REMEDY);
      return [course];
    }),
  );

  for (let level = stock.box.max[2] - step; courses.some((row) => row.length > 0); level -= step) {
    const cutAlong = (course: Course): Pass[] => {
      const { points, easy } = course;
      /** Whether the next cut here, a layer down or on the part, would be too heavy without this one. */
      const needsCut = (i: number) => {
        const next = Math.max(points[i][2], level - step) + STRAIGHT;
        if (points[i][2] >= level || easy[i] <= next) return false;
        easy[i] = easyFrom(points[i]);
        return easy[i] > next;
      };
      const passes = runsOf(points, needsCut).map((run) =>
        simplify(
          run.map(([x, y, z]) => [x, y, Math.max(z, level)]),
          STRAIGHT,
        ),
      );
      for (const pass of passes) for (let i = 1; i < pass.length; i++) stock.cut(ball, pass[i - 1], pass[i]);
      return passes;
    };
    const layer = courses.map((row) => row.flatMap(cutAlong));
    if (layer.some((passes) => passes.length > 0)) yield { rows: layer, stepover };
    const goesOn = (course: Course) => course.points.some(([, , z], i) => z < level - step && isHeavy(course, i));
    courses = courses.map((row) => row.filter(goesOn));
  }
}
