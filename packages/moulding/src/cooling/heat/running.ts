import type { Measures, Plastic, Process } from "@toolroom/model";
import type { Running } from "@toolroom/simulation";

/** The water enters at the process's mould temperature. */
export const runningOf = ({ density }: Plastic, process: Process, otherTime: number): Running => ({
  plastic: { density, heat: process.heat, diffusivity: process.diffusivity },
  melt: process.melt,
  eject: process.eject,
  water: process.mould,
  otherTime,
});

/** s for a wall of so many mm, between faces that are held at the mould temperature. Not finite if they are too warm. */
export const slabTime = (wall: number, { melt, mould, eject, diffusivity }: Process): number =>
  (wall ** 2 / (Math.PI ** 2 * diffusivity)) * Math.log((4 / Math.PI) * ((melt - mould) / (eject - mould)));

/** W that each half of one impression takes in the shortest cycle that its wall allows. The water's flow is chosen by it. */
export function heatOfHalf({ density }: Plastic, process: Process, measures: Measures, otherTime: number): number {
  const joules = ((measures.volume * density) / 1000) * process.heat * (process.melt - process.eject);
  return joules / 2 / (slabTime(measures.thickWall, process) + otherTime) || 0;
}
