import { type Assembly, type Instance, processIn } from "@toolroom/assembly";
import { boxCentre, boxSize, ID, placeBox, subtract, translation, type Vec3 } from "@toolroom/model";
import { realBox } from "../plan-box.ts";
import { impressionsIn } from "../queries.ts";
import type { Prop, Span } from "./plate-bending.ts";

/** mm by which a pillar may be short of the plate and still count. */
const TOUCHING = 0.05;

/** The steel that carries the cores over the ejector box. */
export interface Backing {
  /** The plate on the risers. */
  plate: Instance;
  /** The middle of its underside, which is the origin of the span and the props. */
  centre: Vec3;
  span: Span;
  props: Prop[];
  /** MPa, and mm² of the largest impression. */
  pressure: number;
  area: number;
}

/** Only the steel under the inserts' pockets counts, and the inserts spread the load but carry none: both err on the safe side. */
export function backingOf(assembly: Assembly): Backing | undefined {
  const impressions = impressionsIn(assembly);
  const cores = impressions.map(({ core }) => core);
  const risers = assembly.instances.filter(({ object }) => object.id === ID.riser).map(realBox);
  const areas = impressions.map(({ impression }) => impression.measures?.projected ?? 0);
  const [area, pressure] = [Math.max(0, ...areas), processIn(assembly)?.pressure];
  if (cores.length === 0 || risers.length !== 2 || !area || !pressure) return undefined;
  const [left, right] = risers.sort((a, b) => a.min[0] - b.min[0]);
  const [foot, level, floor] = [left.min[2], left.max[2], Math.min(...cores.map((core) => realBox(core).min[2]))];
  const plates = assembly
    .byRole("plate")
    .map((plate) => ({ plate, ...realBox(plate) }))
    .filter(({ min }) => min[2] > level - TOUCHING && min[2] < floor)
    .sort((a, b) => a.min[2] - b.min[2]);
  const width = right.min[0] - left.max[0];
  if (plates.length === 0 || width <= 0) return undefined;

  const [lowest] = plates;
  const centre: Vec3 = [left.max[0] + width / 2, boxCentre(lowest)[1], level];
  const span: Span = {
    width,
    length: boxSize(lowest)[1],
    thickness: Math.cbrt(plates.reduce((sum, { min, max }) => sum + (Math.min(max[2], floor) - min[2]) ** 3, 0)),
    patches: cores.map((core) => placeBox(translation(subtract([0, 0, 0], centre)), realBox(core))),
    force: pressure * area,
    shares: areas.map((each) => each / area),
  };
  const props = assembly.byRole("support-pillar").flatMap((pillar): Prop[] => {
    const { min, max } = realBox(pillar);
    const [x, y] = subtract(pillar.frame.origin, centre);
    const stands = min[2] < foot + TOUCHING && max[2] > level - TOUCHING;
    const isUnder = Math.abs(x) < width / 2 && Math.abs(y) < span.length / 2;
    return stands && isUnder ? [{ x, y, diameter: boxSize(pillar.shape.box)[0], length: level - foot }] : [];
  });
  return { plate: lowest.plate, centre, span, props, pressure, area };
}
