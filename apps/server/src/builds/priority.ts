import { getPriority, setPriority } from "node:os";

/** Lets solids go first when cores are short. Only Linux keeps a priority for each thread. */
export function yieldToSolids(): void {
  if (process.platform === "linux") setPriority(Math.min(getPriority() + 5, 19));
}
