import type { Assembly } from "@toolroom/assembly";
import type { Build } from "@toolroom/model";
import { boreLength, circuitOf, type Drilling, drillingsOf, groupsOf, has, pointIn } from "@toolroom/moulding";
import { filmOf, type WaterCircuit, type WaterLine } from "@toolroom/simulation";

/** mm³/s in a litre a minute. */
const LITRE_A_MINUTE = 1e6 / 60;
/** Of a half-round way, in the bore's diameters. */
const HALF_ROUND = Math.PI / (Math.PI + 2);

/** Where water flows in a drilling: between its outermost openings, or to the end of a baffle. Beyond them it stands. */
function linesIn(drilling: Drilling, flow: number, celsius: number): WaterLine[] {
  const { bore, joints } = drilling;
  const isBaffle = has(drilling, "baffle");
  const depths = joints.map(({ depth }) => depth);
  if (has(drilling, "nipple")) depths.push(0);
  if (isBaffle) depths.push(boreLength(bore));
  const [from, to] = [Math.min(...depths), Math.max(...depths)];
  if (!(to - from > 1e-3)) return [];
  const speed = ((isBaffle ? 2 : 1) * flow) / (Math.PI * bore.radius ** 2);
  const film = filmOf(speed, 2 * bore.radius * (isBaffle ? HALF_ROUND : 1), celsius);
  return [{ from: pointIn(bore, from), to: pointIn(bore, to), radius: bore.radius, film }];
}

/** The build's circuits, in its order, each at the flow that the build advises for its half. One without two hoses has no lines. */
export function waterOf(assembly: Assembly, { calculations }: Build, celsius: number): WaterCircuit[] {
  return groupsOf(drillingsOf(assembly)).map((group) => {
    const { side, branches } = circuitOf(group);
    const flow = LITRE_A_MINUTE * (calculations.find(({ id }) => id === `${side}-flow`)?.value ?? 0);
    const isFed = flow > 0 && group.filter((each) => has(each, "nipple")).length >= 2;
    return { flow, lines: isFed ? group.flatMap((each) => linesIn(each, flow / branches, celsius)) : [] };
  });
}
