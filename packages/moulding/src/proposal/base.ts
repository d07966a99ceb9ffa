import type { Assembly } from "@toolroom/assembly";
import { type BaseChoice, baseObjects } from "@toolroom/catalog";
import { boxSize, type NewObject, placeBox } from "@toolroom/model";
import { planGap, planMargin, realBox, roomBox } from "../plan-box.ts";
import { parameter } from "./objects.ts";

/** What each plate needs for the product, beyond the catalogue's own thickness. */
const THICKNESS: Record<string, string> = {
  "a-plate": "ceil([cavity-insert]::height + 20, 10)",
  // B spans the gap between the risers under full injection pressure, so it keeps more steel.
  "b-plate": "ceil([core-insert]::height + max(25, [base]::width / 7), 10)",
  riser:
    "ceil([stop-pin]::height + [ejector-plate]::thickness + [ejector-retainer]::thickness + [ejector-stroke]::value, 10)",
};

/** A catalogue base whose plates follow the inserts and the ejector stroke. */
export const baseAroundInserts = (choice: BaseChoice): NewObject[] => [
  ...baseObjects(choice).map((object) =>
    Object.hasOwn(THICKNESS, object.id)
      ? {
          ...object,
          params: { ...object.params, thickness: `max(${object.params?.thickness}, ${THICKNESS[object.id]})` },
        }
      : object,
  ),
  { ...parameter("ejector_stroke", "ceil([product]::height + 5, 5)"), proposedBy: "mould" },
];

/** Steel between an insert's pocket and any of the base's own pins and screws, in millimetres. */
const WEB = 4;

/** Whether the inserts clear the base's pins and screws, leave a frame around them, and lie over the ejector plates. */
export function holdsInserts({ instances, impression }: Assembly): boolean {
  const [insert, plate, retainer] = ["core-insert", "b-plate", "ejector-retainer"].map((id) =>
    instances.find((i) => i.id === id),
  );
  if (!insert || !plate || !retainer || !impression) return false;
  const pocket = realBox(insert);
  const frame = Math.min(80, Math.max(35, boxSize(pocket)[0] / 4));
  const inPlates = instances.filter(({ object, item }) => object.proposedBy === "base" && item.category !== "plate");
  return (
    planMargin(realBox(plate), pocket) >= frame &&
    planMargin(realBox(retainer), placeBox(insert.frame, impression.box)) >= 10 &&
    inPlates.every((other) => planGap(pocket, roomBox(other)) >= WEB)
  );
}
