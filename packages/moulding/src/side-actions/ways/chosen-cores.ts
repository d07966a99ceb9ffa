import type { Assembly } from "@toolroom/assembly";
import { triangleCentre, type Vec3 } from "@toolroom/model";
import { picksIn } from "../../picks/picked.ts";

/** How a person wants the inside of a bore formed, if they have picked a face of it. `isWithin` tells the bore's points. */
export function methodFor(assembly: Assembly, isWithin: (point: Vec3) => boolean): string | undefined {
  const chosen = picksIn(assembly, "inner_core").findLast(({ faces }) =>
    Array.from({ length: faces.indices.length / 3 }, (_, triangle) => triangleCentre(faces, triangle)).some(isWithin),
  );
  return chosen && (chosen.feature.choices.method ?? "unscrewing");
}
