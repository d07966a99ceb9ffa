import { meshVolume } from "@toolroom/geometry";
import { boxesOverlap, boxOfPoints, type Mesh, memoized } from "@toolroom/model";
import { measureUndercut } from "../../split/undercut-depth.ts";
import { deepUndercuts, LEAST_UNDERCUT, sortUndercuts } from "../../split/undercuts.ts";
import { DRIVES } from "../drives/index.ts";
import { movedAtFlaws, movesFor } from "../flaws.ts";
import { leftBy } from "../form-actions.ts";
import { type Group, groupUndercuts } from "../groups.ts";
import type { View } from "../lifters/view.ts";
import { aimsFor } from "../slides/aims.ts";
import { type Cover, coversOf } from "../slides/covers.ts";
import { type Cut, cutSlides, type Slide } from "../slides/cutting.ts";
import { type Position, SHAPES, type Shapes, shapesFor } from "../slides/positions.ts";
import { type Recess, recessesOf, weightOf } from "../slides/recesses.ts";
import { aimFrame, isSameAim, join, type Task } from "../slides/task.ts";
import { crowd } from "../trial.ts";
import { liftsCleanly } from "./lifters.ts";
import type { Freeing, PlannedAction, Planning, Way } from "./way.ts";

/** mm. An undercut that lies further in under the product is a lifter's if a lifter can reach it, as is one that needs an inclined slide. */
const NEAR = 8;
/** How many triangles may go through booleans, over all of one search's trials; and the fewest and most trials that this allows. */
const BUDGET = { triangles: 360_000, least: 6, most: 60 };
/** The shapes that may mend a side core that works. */
const MENDING: (keyof Shapes)[] = ["wide", "touching", "roomy"];
/** The share of a blemish under which another shape must bring it. */
const EARNED = 0.7;
/** The share of an undercut that a passing slide may take without changing it. */
const NICKED = 0.01;
/** mm³ of undercut that a slide may leave, though a lifter would leave none. */
const SLIGHT = LEAST_UNDERCUT / 4;

/** Those that have been left to lifters. Each waits only once, since the lifters may yet crowd one another. */
const deferred = new WeakSet<Recess>();

const piecesOf = memoized(sortUndercuts);
const deepOf = (rest: Mesh, impression: Mesh) => deepUndercuts(piecesOf(rest), impression);

const isFlawed = ({ flaws }: Cut) => flaws.flat().length > 0;

const isSlide = (action: PlannedAction): action is Slide => "task" in action;

/** Each has a budget of its own, so that no undercut stays for the sake of a lip. */
type Purpose = "freeing" | "mending";

interface Draft {
  task: Task;
  shapes: Shapes;
}

/** A cut, of shape number `n` of some drafts. */
interface Attempt extends Cut {
  sized: Draft[];
  n: number;
}

/** Slides that would free some recesses, and the planned actions that they would leave as they are. */
interface Offer {
  recesses: Recess[];
  others: PlannedAction[];
  cut: Cut;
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
  private rests = new Map<Group, Mesh>();
  /** By the positions of the side cores and of their neighbours. */
  private readonly cuts = new Map<string, Cut | undefined>();
  private readonly trials: Record<Purpose, number>;

  constructor(
    private readonly planning: Planning,
    private readonly before: Freeing,
    /** The lifters of the moving half have had their turn. */
    private readonly isLate: boolean,
  ) {
    this.planned = before.planned;
    const triangles = planning.site.impression.indices.length / 3;
    const trials = Math.min(BUDGET.most, Math.max(BUDGET.least, BUDGET.triangles / triangles));
    this.trials = { freeing: trials, mending: trials };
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

  private cutOnce(chosen: Pick<Slide, "position" | "task">[], neighbours: PlannedAction[], purpose: Purpose) {
    const key = JSON.stringify([
      chosen.map(({ position, task }) => [position, task.box]),
      neighbours.map(({ position }) => position),
    ]);
    if (!this.cuts.has(key) && this.trials[purpose]-- > 0)
      this.cuts.set(key, cutSlides(this.planning, chosen, neighbours));
    return this.cuts.get(key);
  }

  /** The least blemished shapes that work beside the `others`. */
  private bestCut(drafts: Draft[], others: PlannedAction[], purpose: Purpose): Cut | undefined {
    // Side cores may meet in the inserts, where cutting them tells. Their mechanisms, which follow in each ground, may not.
    const isClear = (grounds: PlannedAction["ground"][]) =>
      grounds.every((ground, i) =>
        [...others.map((other) => other.ground), ...grounds.slice(0, i)].every(
          (other) => !crowd(ground.slice(1), other) && !crowd(ground, other.slice(1)),
        ),
      );
    const attempt = (sized: Draft[], n: number, spent: Purpose): Attempt | undefined => {
      const chosen = sized.map((draft, i) => ({ task: drafts[i].task, position: shapeFrom(draft, n) }));
      const grounds = chosen.map(({ position }) => this.groundOf(position));
      if (!isClear(grounds)) return undefined;
      const neighbours = others.filter((other) => grounds.some((ground) => crowd(ground, other.ground)));
      const cut = this.cutOnce(chosen, neighbours, spent);
      return cut && isClear(cut.slides.map(({ ground }) => ground)) ? { ...cut, sized, n } : undefined;
    };
    const shapes = [...SHAPES.entries()].filter(([, shape]) => drafts.some(({ shapes }) => shapes[shape]));
    let first: Attempt | undefined;
    for (const [n] of shapes) first ??= attempt(drafts, n, purpose);
    if (!first || first.slides.every(({ position }) => isPin(position))) return first;

    let best = first;
    // A larger side core must earn its place.
    const rival = (sized: Draft[], n: number) => {
      const cut = best.blemish > 0 ? attempt(sized, n, "mending") : undefined;
      if (cut && cut.blemish < EARNED * best.blemish) best = cut;
    };
    const moveSides = () => {
      for (const by of movesFor(best.flaws.flat())) {
        const { sized, flaws, n } = best;
        const boxes = sized.map(({ task }, i) => movedAtFlaws(task.box, aimFrame(task), flaws[i], by));
        if (boxes.some(Boolean))
          rival(
            sized.map((draft, i) => (boxes[i] ? this.draft({ ...draft.task, box: boxes[i] }) : draft)),
            n,
          );
      }
    };
    moveSides();
    const moved = best;
    for (const [n, shape] of shapes) if (n > first.n && MENDING.includes(shape)) rival(drafts, n);
    if (best !== moved) moveSides();
    return best;
  }

  /** Slides for the tasks, beside what is planned so far. */
  offer(recesses: Recess[], tasks: Task[], purpose: Purpose): Offer | undefined {
    const { drafts, others } = this.merged(tasks);
    const cut = this.bestCut(drafts, others, purpose);
    return cut && { recesses, others, cut };
  }

  /** Plans its slides, unless lifters would do better. */
  take({ recesses, others, cut }: Offer): void {
    const groups = [...new Set(recesses.flatMap((recess) => recess.groups))];
    const trapped = groups.map((group) => this.rests.get(group) ?? group.mesh);
    const rests = leftBy(cut, trapped);
    if (this.isBetterLifted(recesses, cut, rests)) for (const recess of recesses) deferred.add(recess);
    else {
      this.planned = [...others, ...cut.slides];
      this.rests = new Map([...this.rests, ...groups.map((group, i) => [group, rests[i]] as const)]);
    }
  }

  /** Keeps what `work` plans only if it succeeds. */
  ifWhole(work: () => boolean): boolean {
    const { planned, rests } = this;
    if (work()) return true;
    [this.planned, this.rests] = [planned, rests];
    return false;
  }

  private isBetterLifted(recesses: Recess[], cut: Cut, rests: Mesh[]): boolean {
    if (recesses.some((recess) => recess.wish || deferred.has(recess))) return false;
    const parts = recesses.map(({ groups: [group], samples, extremes }) => ({ ...group, samples, extremes }));
    const canLift = (half: View["half"]) => liftsCleanly(this.planning, half, this.planned, parts);
    const { impression } = this.planning.site;
    const boxes = recesses.map(({ extremes }) => boxOfPoints(extremes));
    const isShort = rests
      .flatMap((rest) => deepOf(rest, impression))
      .map((mesh) => measureUndercut(mesh, impression))
      .some(({ at, volume }) => volume > SLIGHT && boxes.some((box) => boxesOverlap(box, { min: at, max: at }, -0.01)));
    // One in the fixed half needs a cylinder of its own, which only an undercut that would stay is worth.
    return (!this.isLate && (isShort || isFlawed(cut)) && canLift("core")) || (isShort && canLift("cavity"));
  }

  result(): Freeing {
    // A slide also frees what lies in its way.
    const cutters = this.planned.flatMap((action) =>
      isSlide(action) && !this.before.planned.includes(action) ? action.cutter : [],
    );
    const passed = this.before.left.map((group) =>
      this.rests.has(group) || cutters.length === 0 ? group.mesh : leftBy({ cutters }, [group.mesh])[0],
    );
    const left = this.before.left.flatMap((group, i) => {
      const rest = this.rests.get(group) ?? passed[i];
      const isCut = this.rests.has(group) || meshVolume(rest) < (1 - NICKED) * group.volume;
      return isCut ? groupUndercuts(deepOf(rest, this.planning.site.impression)) : group;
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
  const plan = new SlidePlan(planning, before, isLastResort);
  const isWorth = (cover: Cover) => isLastResort || isNear(cover);
  const firsts = recesses.flatMap((recess) => {
    const cover = plan.covers(recess).find(isWorth);
    return cover ? { recess, tasks: cover.tasks } : [];
  });

  /** The first cover that has no flaw; or failing that, if it may, the first that works. No more slides are spent on a flaw. */
  function takeBest(recess: Recess, mayBeFlawed: boolean): boolean {
    const tried = hopeless.get(recess) ?? new Set();
    hopeless.set(recess, tried);
    let best: Offer | undefined;
    let most = Infinity;
    for (const { tasks } of plan.covers(recess).filter(isWorth)) {
      const key = String(tasks.map(({ bearing, tilt }) => [bearing, tilt]));
      if (tried.has(key) || tasks.length > most) continue;
      const isNeeded = mayBeFlawed && !best;
      const offer = plan.offer([recess], tasks, isNeeded ? "freeing" : "mending");
      if (!offer && isNeeded) tried.add(key);
      if (offer && (!best || !isFlawed(offer.cut))) [best, most] = [offer, tasks.length];
      if (best && (!isFlawed(best.cut) || recess.wish)) break;
    }
    if (!best || (isFlawed(best.cut) && !mayBeFlawed)) return false;
    plan.take(best);
    return true;
  }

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
    const own = bundle.map(({ recess }) => recess);
    const tasks = bundle.flatMap(({ tasks }) => tasks);
    const shared = bundle.length > 1 ? plan.offer(own, tasks, "freeing") : undefined;
    if (!shared) for (const recess of own) takeBest(recess, true);
    else if (!isFlawed(shared.cut) || !plan.ifWhole(() => own.every((recess) => takeBest(recess, false))))
      plan.take(shared);
  }
  return plan.result();
}

export const nearSlides: Way = (planning, before) =>
  freeBySlides(planning, before, before.left.flatMap(recessesOf), false);

export const farSlides: Way = (planning, before) =>
  freeBySlides(planning, before, before.left.flatMap(recessesOf), true);

/** For what was left to lifters that then found no room. */
export const deferredSlides: Way = (planning, before) =>
  freeBySlides(
    planning,
    before,
    before.left.flatMap(recessesOf).filter((recess) => deferred.has(recess)),
    true,
  );
