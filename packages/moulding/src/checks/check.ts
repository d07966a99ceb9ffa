import type { Assembly } from "@toolroom/assembly";
import { type Finding, formatNumber, objectIdOf } from "@toolroom/model";

/** A design rule that needs no solids. */
export type Check = (assembly: Assembly) => Finding[];

export const mm = (value: number): string => `${formatNumber(value, 2)} mm`;

/** A fault that a pattern repeats is told of its first copy. */
export const oncePerObject = (findings: Finding[]): Finding[] =>
  findings.filter(
    ({ parts }, i) => findings.findIndex((other) => objectIdOf(other.parts[0]) === objectIdOf(parts[0])) === i,
  );
