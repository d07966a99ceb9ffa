/** What the press gives: this flow in mm³/s, unless that would take more than this pressure in MPa. */
export interface Supply {
  flow: number;
  most: number;
  /** MPa lost on the way to the gates, at a flow. */
  loss?(flow: number): number;
}

/** Of the flow asked for. At its pressure limit and slower than this, the melt has stopped. */
export const STALLED = 0.005;

/** mm³/s into an impression that takes this many for each MPa at its gates. */
export function flowFrom({ flow, most, loss }: Supply, eachMegapascal: number): number {
  if (!loss) return Math.min(flow, most * eachMegapascal);
  const isGiven = (tried: number) => tried / eachMegapascal + loss(tried) <= most;
  if (isGiven(flow)) return flow;
  let [low, high] = [(STALLED * flow) / 2, flow];
  while (high > 1.0005 * low) {
    const middle = Math.sqrt(low * high);
    if (isGiven(middle)) low = middle;
    else high = middle;
  }
  return Math.min(low, most * eachMegapascal);
}
