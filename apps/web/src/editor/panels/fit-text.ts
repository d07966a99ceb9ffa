import { fitOf } from "@toolroom/assembly";
import { formatNumber, formatSigned, InputError, orRefusal } from "@toolroom/model";

/** A fit with its deviations, or why it has none. */
export function fitText(size: number, classes: string): string {
  const fit = orRefusal(() => fitOf(size, classes));
  if (fit instanceof InputError) return fit.message;
  const { hole, shaft, play, kind } = fit;
  const limits = `hole ${formatSigned(hole.upper)}/${formatSigned(hole.lower)}, shaft ${formatSigned(shaft.upper)}/${formatSigned(shaft.lower)}`;
  return `${formatNumber(size)} ${classes}: ${limits}; ${kind} fit, play ${formatSigned(play.least)} to ${formatSigned(play.most)} µm`;
}
