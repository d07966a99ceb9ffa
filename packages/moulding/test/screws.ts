import { toMesh, withKernel } from "@toolroom/geometry";

/**
 * A threaded rod from Z = 0, as a twisted extrusion. `form` gives the share of the depth, from 0 to 1, at each share of a pitch.
 * A negative lead is a left hand.
 */
export function rod({ Manifold }, { minor, depth, lead, starts = 1, length, sides = 48, taper = 0, form = vee }) {
  const count = starts * Math.max(8, Math.round(sides / starts));
  const section = Array.from({ length: count }, (_, k) => {
    const radius = minor / 2 + depth * form(((k * starts) / count) % 1);
    return [radius * Math.cos((2 * Math.PI * k) / count), radius * Math.sin((2 * Math.PI * k) / count)];
  });
  // Each layer turns by one side, so that edges follow the helix.
  const layers = Math.ceil((count * length) / Math.abs(lead));
  const [height, twist] = [(layers * Math.abs(lead)) / count, (360 * layers) / count];
  const wider = 1 + (taper * height) / (minor / 2 + depth / 2);
  const whole = Manifold.extrude([section], height, (starts > 4 ? 3 : 1) * layers - 1, twist, [wider, wider]);
  const right = whole.trimByPlane([0, 0, -1], -length);
  return lead > 0 ? right : right.mirror([0, 1, 0]);
}

export const vee = (share) => Math.min(1, Math.max(0, 1.25 - Math.abs(3 * share - 1.5)));
export const rounded = (share) => (1 - Math.cos(2 * Math.PI * share)) / 2;

export const made = (build) => withKernel((kernel) => toMesh(build(kernel)));

/** A cap that opens towards −Z, with a Ø20 × 3 thread, and `flats` round its outside. */
export const cap = ({ flats = 6, lead = 3, sides = 48 } = {}) =>
  made((kernel) =>
    kernel.Manifold.cylinder(10, 14, 14, flats).subtract(
      rod(kernel, { minor: 18, depth: 1, lead, length: 9, sides }).translate([0, 0, -1]),
    ),
  );
