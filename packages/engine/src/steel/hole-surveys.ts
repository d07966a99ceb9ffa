import { boxesOverlap, formBox, type Pocket, placeBox } from "@toolroom/model";
import { type ResultCache, resultKind } from "@toolroom/model/cache";
import { textOf } from "../cache/cache.ts";
import { columnOf, type Surveyed, surveyed } from "./holes.ts";
import type { Survey } from "./survey.ts";

const HOLE_SURVEYS = resultKind<Surveyed[]>();

/** Only the pockets in line with a hole can change what is found round it, so moving one pin surveys few again. */
export class SurveyStage {
  constructor(private readonly cache: ResultCache) {}

  /** For the holes of a part that is the blank with this key, less these pockets. */
  within(blank: string, pockets: Pocket[]): Survey {
    const placed = pockets.map((pocket) => ({
      box: placeBox(pocket.frame, formBox(pocket.form)),
      text: textOf(pocket),
    }));
    return (step, rays) => {
      const column = columnOf(step);
      let key = blank + JSON.stringify(step);
      const across = (step.axis + 1) % 3;
      const [from, to] = [column.min[across], column.max[across]];
      for (const { box, text } of placed)
        if (box.min[across] < to && box.max[across] > from && boxesOverlap(column, box)) key += text;
      return this.cache.get(HOLE_SURVEYS, key, () => surveyed(step, rays));
    };
  }
}
