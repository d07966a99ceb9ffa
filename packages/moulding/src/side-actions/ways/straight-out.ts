import { unionBox } from "@toolroom/model";
import { DRIVES } from "../drives/index.ts";
import type { Group } from "../groups.ts";
import type { Search, SideCorePosition, Task } from "../position.ts";
import { crowd, tryPositions } from "../trial.ts";
import { type Exit, exitsOf } from "../ways-out.ts";
import type { PlannedAction, Way } from "./way.ts";

interface Placed extends PlannedAction {
  task: Task;
  groups: Group[];
}

/** Two neighbouring undercuts that leave the same way, as one side core's task. */
const join = (a: Task, b: Task): Task => ({
  bearing: a.bearing,
  box: unionBox([a.box, b.box]),
  points: [...a.points, ...b.points],
  meets: a.meets ?? b.meets,
});

/** Side cores of one drive that leave in a straight, level line, where `isWorth` their cost. */
export const straightOut =
  (search: Search, isWorth: (cost: number) => boolean = () => true): Way =>
  (planning, before) => {
    const { site } = planning;
    const drive = DRIVES[search.drive];
    let placed: Placed[] = [];

    const attempt = (group: Group, { tasks: own }: Exit): Placed[] | undefined => {
      const joined = own.map((task) => {
        const [first] = search.positions(site, task);
        return placed.filter(
          ({ position, ground }) =>
            first && position.bearing === task.bearing && crowd(ground, drive.ground(site, first)),
        );
      });
      const replaced = joined.flat();
      const others = placed.filter((action) => !replaced.includes(action));
      const tasks = own.map((task, i) => joined[i].map((action) => action.task).reduce(join, task));
      const groups = [...new Set([group, ...replaced.flatMap((action) => action.groups)])];
      // An undercut that a remaining action shares is not for these side cores to free alone.
      const trapped = groups
        .filter((each) => !others.some((action) => action.groups.includes(each)))
        .map(({ mesh }) => mesh);
      const choices = tasks.map((task) => search.positions(site, task));
      const clear = (position: SideCorePosition) =>
        ![...before.planned, ...others].some(({ ground }) => crowd(ground, drive.ground(site, position)));
      if (choices.some(({ length }) => length === 0)) return undefined;
      for (let n = 0; choices.some(({ length }) => n < length); n++) {
        const positions = choices.map((choice) => choice[Math.min(n, choice.length - 1)]);
        const planned = positions.every(clear) ? tryPositions(planning, positions, trapped) : undefined;
        if (planned?.every(({ position }) => clear(position)))
          return [...others, ...planned.map((action, i) => ({ ...action, task: tasks[i], groups }))];
      }
      return undefined;
    };

    const left = before.left.filter((group) => {
      for (const exit of exitsOf(site, group, search)) {
        const next = isWorth(exit.cost) && attempt(group, exit);
        if (!next) continue;
        placed = next;
        return false;
      }
      return true;
    });
    return { ...before, left, planned: [...before.planned, ...placed] };
  };
