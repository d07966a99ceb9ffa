/** What a hot runner has one of. */
export const HOT = {
  group: "hot-runner",
  /** Parameters: the % by which hot steel outgrows the plates, and the mm of air round the manifold. */
  swell: "hot-swell",
  air: "hot-air-gap",
  layout: "manifold-layout",
  manifold: "manifold",
  plate: "manifold-plate",
  inlet: "hot-inlet",
} as const;

export const SWELL = `[${HOT.swell}]::value`;
export const AIR = `[${HOT.air}]::value`;

/** mm by which hot parts are pressed together, which seals their joints. Generic. */
const PRELOAD = 0.03;

/** The clearance to leave, cold, over this height of parts that will be hot. */
export const coldGap = (height: string): string => `max(0, round((${height}) * ${SWELL} / 100 - ${PRELOAD}, 0.01))`;

export const greatest = (expressions: string[]): string =>
  expressions.length > 1 ? `max(${expressions.join(", ")})` : expressions[0];
