import { readDesign, setField } from "@toolroom/document";
import { objectsOf } from "@toolroom/model";
import type * as Y from "yjs";

export type Edit = (doc: Y.Doc) => void;

/** So many edits, each of which takes one ejector of a kind a little further inwards, to where no cache has seen it. */
export function ejectorMoves(doc: Y.Doc, count: number, kind = "ejector-pin"): Edit[] {
  const pins = objectsOf(readDesign(doc), "part").filter(({ item }) => item.includes(kind));
  return Array.from({ length: count }, (_, index) => {
    const { id, mates } = pins[index % pins.length];
    const x = Number(mates.axis.x);
    const moved = x - Math.sign(x || 1) * (0.25 + (0.25 * index) / count);
    return (edited) => setField(edited, id, "mates.axis.x", moved.toFixed(4));
  });
}

/** So many thicknesses of the A plate, each new. */
export function plateThicknesses(doc: Y.Doc, count: number, step = 2): Edit[] {
  const thickness = readDesign(doc).objects.find(({ id }) => id === "plate-stack")?.params.a;
  return Array.from(
    { length: count },
    (_, index) => (edited) =>
      setField(edited, "plate-stack", "params.a", `${thickness} + ${(step * (index + 1)).toFixed(2)}`),
  );
}
