import {
  copyIdOf,
  cross,
  dot,
  localPoint,
  norm,
  normalize,
  placeDirection,
  placePoint,
  subtract,
  type Vec3,
  withoutPart,
} from "@toolroom/model";
import type { Assembly } from "../assembly.ts";
import { attempt, Fault } from "../fault.ts";
import { copiesOf } from "../features/copies.ts";
import type { Instance } from "../instances.ts";
import { formMarkerOf, markerNames, markerOf } from "../markers.ts";
import type { Marker } from "../solver/constraint.ts";

/** A flat face or an axis that a person has clicked. */
export interface Picked {
  kind: "face" | "axis";
  /** The instance that was clicked. */
  instance: string;
  /** The part or form feature that has the marker. For a hole, that is the part that cut it. */
  owner: string;
  marker: string;
  copy?: string;
  /** How far the face stands out from its marker, for one that has no marker of its own. */
  offset: number;
}

type Candidate = Omit<Picked, "kind" | "instance" | "offset"> & Marker;

/** The markers of an instance and of its form features, in mould coordinates. */
function candidatesOf({ evaluation }: Assembly, { id, object, frame }: Instance): Candidate[] {
  const placed = (
    owner: string,
    marker: string,
    copy: string | undefined,
    find: () => Marker | undefined,
  ): Candidate[] => {
    const found = attempt(find);
    return !found || found instanceof Fault
      ? []
      : [{ owner, marker, copy, at: placePoint(frame, found.at), z: placeDirection(frame, found.z) }];
  };
  const ofPart = markerNames(object, evaluation).flatMap((name) =>
    placed(object.id, name, copyIdOf(id), () => markerOf(object, name, evaluation)),
  );
  // A mate to a form feature reaches it on the part's own place, not on its copies.
  const features = object.pattern === undefined ? evaluation.formsOf(object.id) : [];
  const ofForms = features.flatMap((form) => {
    const copies = attempt(() => copiesOf(form, evaluation));
    return (copies instanceof Fault ? [] : copies).flatMap(({ id: copyId }, i) => {
      const copy = copyId ? String(i + 1) : undefined;
      return ["axis", "end"].flatMap((name) =>
        placed(form.id, name, copy, () => formMarkerOf(form, name, copy, evaluation)),
      );
    });
  });
  return [...ofPart, ...ofForms];
}

/** A facet's normal misses its cylinder's axis by up to this share of the radius. */
const FACET_SLACK = 0.2;

/** What a click at a point, on a triangle with that normal, means. Both are in the instance's own coordinates. */
export function pickAt(assembly: Assembly, id: string, localAt: Vec3, localNormal: Vec3): Picked | undefined {
  const instance = assembly.instance(id);
  if (!instance) return undefined;
  const [point, normal] = [placePoint(instance.frame, localAt), placeDirection(instance.frame, localNormal)];
  const own = candidatesOf(assembly, instance);
  const result = (kind: Picked["kind"], { owner, marker, copy }: Candidate, offset: number): Picked => ({
    kind,
    instance: id,
    owner,
    marker,
    copy,
    offset,
  });

  const [face] = own
    .filter(({ marker, z }) => !/^(axis|mid_)/.test(marker) && dot(z, normal) > 1 - 1e-6)
    .map((each) => ({ each, offset: Math.round(dot(subtract(point, each.at), each.z) * 1000) / 1000 + 0 }))
    .sort((a, b) => Math.abs(a.offset) - Math.abs(b.offset));
  if (face) return result("face", face.each, face.offset);

  const cutters = assembly.instances.filter((other) => other.rank > instance.rank && isNear(other, point));
  const [axis] = [...own, ...cutters.flatMap((other) => candidatesOf(assembly, other))]
    .filter(({ marker, z }) => marker === "axis" && Math.abs(dot(z, normal)) < 0.9)
    .map((each) => {
      const outwards = withoutPart(subtract(point, each.at), each.z);
      return { each, radius: norm(outwards), miss: norm(cross(outwards, normalize(withoutPart(normal, each.z)))) };
    })
    .filter(({ radius, miss }) => miss <= FACET_SLACK * radius)
    .sort((a, b) => a.radius - b.radius);
  return axis && result("axis", axis.each, 0);
}

/** Within a part's plan and a little more, at any height: its hole may run on past it. */
function isNear({ frame, shape: { box } }: Instance, point: Vec3): boolean {
  const [x, y] = localPoint(frame, point);
  return Math.max(box.min[0] - x, x - box.max[0], box.min[1] - y, y - box.max[1]) < 4;
}
