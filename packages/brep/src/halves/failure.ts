import { formatNumber, type Vec3 } from "@toolroom/model";

/** Why exact halves cannot be made, and where. The message ends a sentence such as "The core is faceted, because". */
export class HalvesFailure extends Error {
  constructor(
    cause: string,
    readonly at: Vec3,
    /** Other places that have gone wrong. */
    readonly others: Vec3[] = [],
  ) {
    super(`${cause} at ${at.map((value, k) => `${"XYZ"[k]} ${formatNumber(value, 2)}`).join(", ")}`);
  }
}
