import { getPriority, setPriority } from "node:os";

/** Only Linux keeps a priority for each thread. */
function stepBack(steps: number): void {
  if (process.platform === "linux") setPriority(Math.min(getPriority() + steps, 19));
}

/** When cores are short, relaying and saving edits go first, then solids, and then the rest. */
export const yieldToEdits = (): void => stepBack(2);
export const yieldToSolids = (): void => stepBack(6);
