import {
  cross,
  distance,
  dot,
  norm,
  offSegment,
  RADIANS,
  scale,
  solveLinear,
  subtract,
  type Vec3,
} from "@toolroom/model";
import type { Budget } from "../limits.ts";
import { best, clamp, shifted, unit } from "../space.ts";
import type { Patch } from "./patch.ts";

/** A point of two patches: u and v on one, then on the other. */
export interface Crossing {
  params: number[];
  point: Vec3;
  /** Along the curve in which they cross. */
  tangent: Vec3;
}

/** The fourth equation: stay on a plane, or on one edge of a patch. */
type Hold = { through: Vec3; normal: Vec3 } | { param: number; value: number };

/** mm between the two patches' points at which Newton's method has converged. */
const CONVERGED = 1e-7;
/** The sine of the least angle at which patches cross rather than touch. */
export const GRAZING = 1e-3;
/** The curve turns by no more than this in a step, which keeps a spline through the steps within about 0.00001 mm. */
const STEP_TURN = Math.cos(3 * RADIANS);
/** mm */
const LEAST_STEP = 1e-4;

const beyond = (param: number) => Math.max(-param, param - 1);
const isInside = (params: number[]) => params.every((param) => beyond(param) <= 1e-7);

/** Finds and follows the curves in which two patches cross. */
export class Tracer {
  constructor(
    private readonly a: Patch,
    private readonly b: Patch,
    private readonly budget: Budget,
  ) {}

  /** A crossing near these parameters, if there is one on both patches. */
  seed(params: number[], through: Vec3, along: Vec3): Crossing | undefined {
    const found = this.newton(params, { through, normal: along });
    if (!found || isInside(found.params)) return found;
    // The curve may only clip a corner.
    for (const [param, value] of found.params.entries()) {
      const onEdge = beyond(value) > 0 ? this.newton(found.params, { param, value: clamp(value) }) : undefined;
      if (onEdge && isInside(onEdge.params)) return onEdge;
    }
    return undefined;
  }

  /** The whole branch through a crossing, in the order of its tangents. `longest` is the longest step, in mm. */
  follow(start: Crossing, longest: number): Crossing[] {
    const ahead = this.march(start, 1, longest);
    if (ahead.at(-1) === start) return [start, ...ahead];
    return [...this.march(start, -1, longest).reverse(), start, ...ahead];
  }

  private march(start: Crossing, way: number, longest: number): Crossing[] {
    const steps: Crossing[] = [];
    let [here, step] = [start, longest / 4];
    while (step > LEAST_STEP) {
      const heading = scale(here.tangent, way);
      const next = this.newton(here.params, { through: shifted(here.point, heading, step), normal: heading });
      const isSound =
        next && dot(next.tangent, here.tangent) > STEP_TURN && distance(next.point, here.point) < 1.1 * step;
      const reached = isSound ? (isInside(next.params) ? next : this.exit(here, next)) : undefined;
      if (!reached) {
        step /= 2;
        continue;
      }
      const isBack = steps.length > 2 && offSegment(start.point, here.point, reached.point) < step / 50;
      if (isBack && reached.params.every((param, k) => Math.abs(param - start.params[k]) < 0.5))
        return [...steps, start];
      if (distance(reached.point, here.point) > CONVERGED * 10) steps.push(reached);
      if (reached !== next) break;
      [here, step] = [reached, Math.min(longest, step * 1.3)];
    }
    return steps;
  }

  /** Where the curve leaves a patch, between a crossing on both and one that is not. */
  private exit(inside: Crossing, outside: Crossing): Crossing | undefined {
    const share = (k: number) =>
      beyond(outside.params[k]) > 1e-7
        ? (clamp(outside.params[k]) - inside.params[k]) / (outside.params[k] - inside.params[k])
        : Infinity;
    const param = best([0, 1, 2, 3], (k) => -share(k));
    const guess = inside.params.map((from, k) => from + (outside.params[k] - from) * share(param));
    const found = this.newton(guess, { param, value: clamp(outside.params[param]) });
    return found && isInside(found.params) ? found : undefined;
  }

  private newton(guess: number[], hold: Hold): Crossing | undefined {
    const { a, b } = this;
    let params = guess;
    for (let round = 0; round < 10; round++) {
      this.budget.spend(5 * (a.cost + b.cost) + 5);
      const [u, v, s, t] = params;
      const [point, [au, av], [bs, bt]] = [a.at(u, v), a.slopes(u, v), b.slopes(s, t)];
      const miss = subtract(b.at(s, t), point);
      const held =
        "param" in hold
          ? [...params.map((_, k) => Number(k === hold.param)), hold.value - params[hold.param]]
          : [dot(au, hold.normal), dot(av, hold.normal), 0, 0, dot(subtract(hold.through, point), hold.normal)];
      if (norm(miss) < CONVERGED && Math.abs(held[4]) < CONVERGED / 100) {
        const along = cross(unit(cross(au, av)), unit(cross(bs, bt)));
        return norm(along) > GRAZING ? { params, point, tangent: unit(along) } : undefined;
      }
      const change = solveLinear([...[0, 1, 2].map((k) => [au[k], av[k], -bs[k], -bt[k], miss[k]]), held]);
      if (!change) return undefined;
      params = params.map((param, k) => param + change[k]);
      if (!params.every((param) => beyond(param) < 0.5)) return undefined;
    }
    return undefined;
  }
}
