import type { RunnerKind } from "./runner.ts";

/** A nozzle stands on every gate, so nothing is moulded but the products. */
export const hotRunner: RunnerKind = {
  suits: (_, hasRunnerPlate) => !hasRunnerPlate,
  isHot: true,
  parts: () => [],
};
