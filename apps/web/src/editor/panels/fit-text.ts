import { fitOf } from "@toolroom/assembly";
import { formatNumber, InputError } from "@toolroom/model";

const signed = (micrometres: number): string =>
  micrometres > 0 ? `+${micrometres}` : String(micrometres).replace("-", "−");

/** A fit with its deviations, or why it has none. */
export function fitText(size: number, classes: string): string {
  try {
    const { hole, shaft, play, kind } = fitOf(size, classes);
    const limits = `hole ${signed(hole.upper)}/${signed(hole.lower)}, shaft ${signed(shaft.upper)}/${signed(shaft.lower)}`;
    return `${formatNumber(size)} ${classes}: ${limits}; ${kind} fit, play ${signed(play.least)} to ${signed(play.most)} µm`;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
