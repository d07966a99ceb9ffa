import { fitOf } from "@toolroom/assembly";
import { formatNumber, InputError, orRefusal } from "@toolroom/model";

const signed = (micrometres: number): string =>
  micrometres > 0 ? `+${micrometres}` : String(micrometres).replace("-", "−");

/** A fit with its deviations, or why it has none. */
export function fitText(size: number, classes: string): string {
  const fit = orRefusal(() => fitOf(size, classes));
  if (fit instanceof InputError) return fit.message;
  const { hole, shaft, play, kind } = fit;
  const limits = `hole ${signed(hole.upper)}/${signed(hole.lower)}, shaft ${signed(shaft.upper)}/${signed(shaft.lower)}`;
  return `${formatNumber(size)} ${classes}: ${limits}; ${kind} fit, play ${signed(play.least)} to ${signed(play.most)} µm`;
}
