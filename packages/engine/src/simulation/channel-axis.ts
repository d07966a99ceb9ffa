import type { Instance } from "@toolroom/assembly";
import {
  compose,
  type Form,
  type Frame,
  IDENTITY,
  InputError,
  localPoint,
  type Point2,
  type Vec3,
} from "@toolroom/model";

/** In mm² and mm. `width` is as seen along the opening, where the channel lies level. */
export interface Section {
  area: number;
  perimeter: number;
  width: number;
}

/** The line along which melt runs in a channel. Places on it are in mm. */
export interface ChannelAxis {
  /** Where it ends, and where its section's taper changes. Rising. */
  knots: number[];
  /** The mm in plan of each mm along it. */
  level: number;
  placeOf(point: Vec3): number;
  sectionAt(place: number): Section;
}

function outlineSection(outline: Point2[]): Section {
  const sides = outline.map((from, i) => [from, outline[(i + 1) % outline.length]]);
  const across = outline.map(([x]) => x);
  return {
    area: Math.abs(sides.reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0)) / 2,
    perimeter: sides.reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0),
    width: Math.max(...across) - Math.min(...across),
  };
}

function roundSection(profile: Point2[], place: number): Section {
  const next = Math.max(
    1,
    profile.findIndex(([, z], i) => z >= place || i === profile.length - 1),
  );
  const [[near, from], [far, to]] = [profile[next - 1], profile[next]];
  const width = near + (far - near) * Math.min(1, Math.max(0, (place - from) / (to - from) || 0));
  return { area: (Math.PI * width ** 2) / 4, perimeter: Math.PI * width, width };
}

/** Less a pin that stands on its axis there. */
function roundPin(section: Section, pin: Form | undefined, place: number): Section {
  if (pin?.kind !== "round" || !pin.cut || place > pin.profile[pin.profile.length - 1][1]) return section;
  const { area, perimeter } = roundSection(pin.profile, place);
  return { ...section, area: section.area - area, perimeter: section.perimeter + perimeter };
}

function along(frame: Frame, axis: "x" | "z", knots: number[], sectionAt: ChannelAxis["sectionAt"]): ChannelAxis {
  const placeOf = (point: Vec3) => localPoint(frame, point)[axis === "x" ? 0 : 2];
  return { knots, level: Math.hypot(frame[axis][0], frame[axis][1]), placeOf, sectionAt };
}

/** That of its first form. Melt runs along what is turned or extruded, and through a block from side to side, along X. */
export function axisOf({ name, frame: own, shape }: Instance): ChannelAxis {
  const form: Form | undefined = shape.real[0];
  const frame = compose(own, form?.frame ?? IDENTITY);
  switch (form?.kind) {
    case "round":
      return along(
        frame,
        "z",
        form.profile.map(([, z]) => z),
        (place) => roundPin(roundSection(form.profile, place), shape.real[1], place),
      );
    case "prism":
      return along(frame, "z", [form.from, form.to], () => outlineSection(form.outline));
    case "block": {
      const [width, depth] = [form.length, form.to - form.from];
      const section = { area: width * depth, perimeter: 2 * (width + depth), width };
      return along(frame, "x", [form.x - form.width / 2, form.x + form.width / 2], () => section);
    }
    default:
      throw new InputError(
        `${name} is not round, extruded or a block, so the way that the melt takes in it is not known.`,
      );
  }
}
