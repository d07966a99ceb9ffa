import {
  describedShape,
  exactSideCore,
  finished,
  finishedLike,
  lessSideCores,
  lessTrapped,
  meshedShape,
  retried,
  shaped,
  storedHalves,
} from "@toolroom/brep/pieces";
import { loadKernel } from "@toolroom/geometry";

const STEPS = {
  describedShape,
  exactSideCore,
  finished,
  finishedLike,
  lessSideCores,
  lessTrapped,
  meshedShape,
  retried,
  shaped,
  storedHalves,
};

export type Steps = typeof STEPS;

export default async function run({ name, inputs }: { name: keyof Steps; inputs: unknown[] }): Promise<unknown> {
  await loadKernel();
  return Reflect.apply(STEPS[name], undefined, inputs);
}
