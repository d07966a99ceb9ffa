import { add, cross, JOB_ID, leastBy, type Vec3 } from "@toolroom/model";
import type { Plan, Step } from "../proposal/step.ts";
import { partingPaths } from "../split/parting-paths.ts";
import { type Job, jobOf } from "./job.ts";
import { adviceFor } from "./steels.ts";

/**
 * The melt's push across the mould, in percent of its push to open it. An even pressure on any surface gives the force
 * that it would on a film over the surface's rim, so the parting line alone settles it.
 */
export function sidewaysPush(loops: Vec3[][]): number {
  const areas = loops.map((loop) =>
    loop.reduce((sum: Vec3, point, i) => add(sum, cross(point, loop[(i + 1) % loop.length])), [0, 0, 0]),
  );
  const [x, y, z] = leastBy(areas, (area) => -Math.abs(area[2])) ?? [0, 0, 0];
  return z === 0 ? 0 : Math.min(10_000, Math.round((100 * Math.hypot(x, y)) / Math.abs(z)));
}

/** The job as the mould that is being proposed will have it. */
export const jobFor = ({ current, parting }: Plan): Job => ({
  ...jobOf(current),
  sideways: parting ? sidewaysPush(partingPaths(parting)) : 0,
});

/** Gives each part the steel that the job calls for, where its item's own will not do. */
export const fitToJob: Step = ({ objects }, plan) => {
  const job = jobFor(plan);
  return {
    objects: objects.map((object) => {
      if (object.id === JOB_ID && job.sideways > 0) return { ...object, params: { sideways: String(job.sideways) } };
      if (object.type !== "part" || object.material) return object;
      const item = plan.current.item(object.item);
      const material = item && adviceFor(job, { id: object.id, item })?.suitable[0];
      return material && material !== item.material ? { ...object, material } : object;
    }),
  };
};
