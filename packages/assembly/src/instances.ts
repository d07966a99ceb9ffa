import { interpolate } from "@toolroom/expressions";
import { type CatalogItem, compose, type Finding, type Frame, IDENTITY, type Part } from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";
import type { Copy } from "./features/feature-kind.ts";
import { FEATURE_KINDS } from "./features/index.ts";
import { itemOf } from "./item.ts";
import { placementOf } from "./placement.ts";
import { type Shape, shapeOf } from "./shape.ts";

/** One part in its place in the closed mould. */
export interface Instance {
  /** The object's id; in a pattern, followed by `/` and the copy's id. */
  id: string;
  object: Part;
  name: string;
  item: CatalogItem;
  frame: Frame;
  shape: Shape;
  /** The size to order. */
  code: string;
  material: string;
}

function copiesOf(part: Part, evaluation: Evaluation): Copy[] {
  if (part.pattern === undefined) return [{ id: "", frame: IDENTITY }];
  const pattern = evaluation.object(part.pattern);
  const copies = pattern?.type === "feature" ? FEATURE_KINDS.get(pattern.kind)?.copies : undefined;
  if (!pattern || !copies) throw new Fault(part.id, "pattern", "mate", "Its pattern has been deleted");
  return evaluation.once(pattern.id, "copies", () => copies((key) => evaluation.value(pattern.id, key)));
}

export function instancesOf(part: Part, evaluation: Evaluation): Instance[] {
  const item = itemOf(part, evaluation);
  const { frame } = placementOf(part, evaluation);
  const common = {
    object: part,
    item,
    shape: shapeOf(part, evaluation),
    code: evaluation.once(part.id, "code", () => interpolate(item.code, evaluation.scope(part.id))),
    material: part.material ?? item.material,
  };
  return copiesOf(part, evaluation).map((copy, i) =>
    copy.id
      ? { ...common, id: `${part.id}/${copy.id}`, name: `${part.name} ${i + 1}`, frame: compose(copy.frame, frame) }
      : { ...common, id: part.id, name: part.name, frame },
  );
}

/** The catalogue's rules that a part breaks. It is still built, so that the fault can be seen. */
export function brokenRules(part: Part, evaluation: Evaluation): Finding[] {
  return evaluation.once(part.id, "rules", () =>
    itemOf(part, evaluation)
      .rules.filter(({ holds }) => evaluation.evaluate(part.id, holds) === 0)
      .map(({ message }) => ({
        severity: "error",
        code: "rule",
        message: `${part.name}: ${interpolate(message, evaluation.scope(part.id))}`,
        parts: [part.id],
      })),
  );
}
