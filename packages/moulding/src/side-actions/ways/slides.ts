import { leastBy, type Mesh, memoized } from "@toolroom/model";
import { deepUndercuts, LEAST_UNDERCUT, sortUndercuts } from "../../split/undercuts.ts";
import { DRIVES } from "../drives/index.ts";
import { type Group, groupUndercuts } from "../groups.ts";
import { aimsFor } from "../slides/aims.ts";
import { type Cover, coversOf } from "../slides/covers.ts";
import { type Cut, cutSlides, type Slide } from "../slides/cutting.ts";
import { type Position, SHAPES, type Shapes, shapesFor } from "../slides/positions.ts";
import { type Recess, recessesOf, weightOf } from "../slides/recesses.ts";
import { isSameAim, join, type Task } from "../slides/task.ts";
import { crowd } from "../trial.ts";
import type { Freeing, PlannedAction, Planning, Way } from "./way.ts";

/** mm. An undercut that lies further in under the product is a lifter's if a lifter can reach it, as is one that needs an inclined slide. */
const NEAR = 8;
/** How many triangles may go through booleans, over all of one search's trials; and the fewest and most trials that this allows. */
const BUDGET = { triangles: 360_000, least: 6, most: 60 };
/** The shapes that may mend a side core that works. */
const MENDING: (keyof Shapes)[] = ["wide", "touching", "roomy"];

const isSlide = (action: PlannedAction): action is Slide => "task" in action;

interface Draft {
  task: Task;
  shapes: Shapes;
}

/** Its shape number `n`, or failing that the nearest to the plain one, which every task has. */
function shapeFrom({ shapes }: Draft, n: number): Position {
  const order = n < SHAPES.indexOf("plain") ? SHAPES.slice(n) : [SHAPES[n], "plain" as const];
  return order.flatMap((shape) => shapes[shape] ?? [])[0];
}

/** Adds slides to what is planned, by as few trials in steel as it can. */
class SlidePlan {
  private planned: PlannedAction[];
  /** What the slides have left of the undercuts that they have cut. */
  private readonly rests = new Map<Group, Mesh>();
  private trials: number;

  constructor(
    private readonly planning: Planning,
    private readonly before: Freeing,
  ) {
    this.planned = before.planned;
    const triangles = planning.site.impression.indices.length / 3;
    this.trials = Math.min(BUDGET.most, Math.max(BUDGET.least, BUDGET.triangles / triangles));
  }

  covers(recess: Recess): Cover[] {
    const taken = this.planned.filter(isSlide).map(({ task: { bearing, tilt } }) => ({ bearing, tilt }));
    const lines = recess.wish?.aim ? [recess.wish.aim] : aimsFor(recess, taken);
    const covers = coversOf(this.planning.site, recess, lines, taken);
    const isSlight = !recess.wish && weightOf(recess.samples) < LEAST_UNDERCUT;
    // Engraved letters are not worth two slides each.
    return isSlight ? covers.filter(({ tasks }) => tasks.length === 1).slice(0, 2) : covers;
  }

  private groundOf(position: Position) {
    return DRIVES[position.drive].ground(this.planning.site, position);
  }

  private readonly draft = memoized((task: Task): Draft => ({ task, shapes: shapesFor(this.planning.site, task) }));

  /** Whether two would have to be one slide. */
  share(a: Task, b: Task): boolean {
    const groundOf = (task: Task) => this.groundOf(shapeFrom(this.draft(task), 0));
    return isSameAim(a, b) && crowd(groundOf(a), groundOf(b));
  }

  /** The tasks as few slides, with those planned slides that they take in. */
  private merged(tasks: Task[]): { drafts: Draft[]; others: PlannedAction[] } {
    let [own, others]: [Task[], PlannedAction[]] = [[], this.planned];
    for (let task of tasks) {
      for (;;) {
        const near = [...own, ...others.filter(isSlide).map((slide) => slide.task)].find((other) =>
          this.share(task, other),
        );
        if (!near) break;
        task = join(near, task);
        own = own.filter((other) => other !== near);
        others = others.filter((other) => !isSlide(other) || other.task !== near);
      }
      own.push(task);
    }
    return { drafts: own.map((task) => this.draft(task)), others };
  }

  /** Whether it found slides for the tasks. */
  add(recesses: Recess[], tasks: Task[]): boolean {
    const { drafts, others } = this.merged(tasks);
    const groups = [...new Set(recesses.flatMap((recess) => recess.groups))];
    const trapped = groups.map((group) => this.rests.get(group) ?? group.mesh);
    // Side cores may meet in the inserts, where cutting them tells. Their mechanisms, which follow in each ground, may not.
    const isClear = (grounds: PlannedAction["ground"][]) =>
      grounds.every((ground, i) =>
        [...others.map((other) => other.ground), ...grounds.slice(0, i)].every(
          (other) => !crowd(ground.slice(1), other) && !crowd(ground, other.slice(1)),
        ),
      );
    const cuts: Cut[] = [];
    for (const [n, shape] of SHAPES.entries()) {
      if (this.trials <= 0 || !drafts.some(({ shapes }) => shapes[shape])) continue;
      if (cuts.length > 0 && !MENDING.includes(shape)) continue;
      const chosen = drafts.map((draft) => ({ task: draft.task, position: shapeFrom(draft, n) }));
      const grounds = chosen.map(({ position }) => this.groundOf(position));
      if (!isClear(grounds)) continue;
      this.trials--;
      const neighbours = others.filter((other) => grounds.some((ground) => crowd(ground, other.ground)));
      const cut = cutSlides(this.planning, chosen, neighbours, trapped);
      if (!cut || !isClear(cut.slides.map(({ ground }) => ground))) continue;
      cuts.push(cut);
      if (cut.blemish === 0 || chosen.every(({ position }) => isPin(position))) break;
    }
    // A larger side core must earn its place.
    const best = leastBy(cuts, (cut) => cut.blemish * (cut === cuts[0] ? 0.7 : 1));
    if (!best) return false;
    this.planned = [...others, ...best.slides];
    for (const [i, group] of groups.entries()) this.rests.set(group, best.trapped[i]);
    return true;
  }

  result(): Freeing {
    const left = this.before.left.flatMap((group) => {
      const rest = this.rests.get(group);
      return rest ? groupUndercuts(deepUndercuts(sortUndercuts(rest), this.planning.site.impression)) : group;
    });
    return { ...this.before, left, planned: this.planned };
  }
}

const isNear = ({ hidden, tasks }: Cover) =>
  hidden <= NEAR && tasks.every(({ tilt, isRound }) => tilt === 0 || isRound);

const isPin = (position: Position) => (position.drive === "slide" ? !position.head : !position.height);

/** For each recess, the directions that one search has given up on, so that the next does not try them again. */
const hopeless = new WeakMap<Recess, Set<string>>();

/** Slides, side core pins and split cavities for the recesses that they can reach. */
export function freeBySlides(planning: Planning, before: Freeing, recesses: Recess[], isLastResort: boolean): Freeing {
  const plan = new SlidePlan(planning, before);
  const isWorth = (cover: Cover) => isLastResort || isNear(cover);
  const firsts = recesses.flatMap((recess) => {
    const cover = plan.covers(recess).find(isWorth);
    return cover ? { recess, tasks: cover.tasks } : [];
  });
  // An inclined core has no choice of direction, and its neighbours may have to go with it.
  const isInclined = ({ tasks }: (typeof firsts)[number]) => Number(tasks.some(({ tilt }) => tilt !== 0));
  let waiting = firsts.sort((a, b) => isInclined(b) - isInclined(a));
  while (waiting.length > 0) {
    const bundle = waiting.slice(0, 1);
    for (const { tasks } of bundle)
      bundle.push(
        ...waiting.filter(
          (other) => !bundle.includes(other) && other.tasks.some((a) => tasks.some((b) => plan.share(a, b))),
        ),
      );
    waiting = waiting.filter((other) => !bundle.includes(other));
    if (
      bundle.length > 1 &&
      plan.add(
        bundle.map(({ recess }) => recess),
        bundle.flatMap(({ tasks }) => tasks),
      )
    )
      continue;
    for (const { recess } of bundle) {
      const tried = hopeless.get(recess) ?? new Set();
      hopeless.set(recess, tried);
      for (const { tasks } of plan.covers(recess).filter(isWorth)) {
        const key = String(tasks.map(({ bearing, tilt }) => [bearing, tilt]));
        if (!tried.has(key) && plan.add([recess], tasks)) break;
        tried.add(key);
      }
    }
  }
  return plan.result();
}

export const nearSlides: Way = (planning, before) =>
  freeBySlides(planning, before, before.left.flatMap(recessesOf), false);

export const farSlides: Way = (planning, before) =>
  freeBySlides(planning, before, before.left.flatMap(recessesOf), true);
