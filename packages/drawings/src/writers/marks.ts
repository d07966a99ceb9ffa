import { LAYER_ORDER, type Layer, type Mark, type SheetFigure } from "@toolroom/model";
import { placedMark } from "../plane.ts";

/** A sheet's marks in its own coordinates, layer by layer. */
export function marksOn(sheet: SheetFigure[]): [Layer, Mark[]][] {
  const marks = sheet.flatMap(({ origin, marks }) => marks.map((mark) => placedMark(mark, 1, origin)));
  return LAYER_ORDER.map((layer): [Layer, Mark[]] => [layer, marks.filter((mark) => mark.layer === layer)]).filter(
    ([, own]) => own.length > 0,
  );
}
