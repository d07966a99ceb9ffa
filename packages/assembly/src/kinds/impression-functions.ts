import { type Callable, ExpressionError } from "@toolroom/expressions";
import {
  localPoint,
  MOULD_ID,
  memberId,
  memberOf,
  objectsOf,
  type Part,
  PRODUCT_ID,
  type Probe,
  placePoint,
} from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { Fault } from "../fault.ts";
import { type Impression, impressionOf } from "../impression.ts";
import { placementOf } from "../placement.ts";

function measured(name: string, member: string, evaluation: Evaluation): Impression {
  const [impression, product] = [impressionOf(evaluation.impression, member), memberId(member, PRODUCT_ID)];
  if (!evaluation.object(product)) throw new ExpressionError(`${name} needs a product and a core insert`);
  if (!impression) throw new Fault(product, "", "pending", "It has not been measured yet");
  return impression;
}

/** The point of one half's face, within a circle, that lies deepest in the plastic. In mould coordinates. */
function faceHeight(side: Probe["side"], member: string, evaluation: Evaluation): Callable {
  return {
    arity: [3, 3],
    run(x, y, diameter) {
      const isCore = ({ id, item }: Part) => memberOf(id) === member && evaluation.items.get(item)?.forms === "core";
      const core = evaluation.object(
        evaluation.once(MOULD_ID, `#core ${member}`, () => objectsOf(evaluation.design, "part").find(isCore)?.id ?? ""),
      );
      if (core?.type !== "part") throw new ExpressionError(`${side}_z needs a product and a core insert`);
      const impression = measured(`${side}_z`, member, evaluation);
      const { frame } = placementOf(core, evaluation);
      const [u, v] = localPoint(frame, [x, y, 0]);
      const { low, high } = impression.probe(side, u, v, diameter);
      return placePoint(frame, [u, v, side === "core" ? high : low])[2];
    },
  };
}

/** `product_edge(bearing, offset, z)`: how far the product reaches from the inserts' axis. With no `z`, at any height. */
const productEdge = (member: string, evaluation: Evaluation): Callable => ({
  arity: [2, 3],
  run(bearing, offset, z?: number) {
    const reach = measured("product_edge", member, evaluation).edge?.(bearing, offset, z).reach;
    if (reach === undefined) throw new ExpressionError("The product does not reach that place. Move it along the edge");
    return reach;
  },
});

/** The functions with which a part's expressions ask about the impression: in a family, that of the inserts that it goes with. */
export function impressionFunction(part: Part, name: string, evaluation: Evaluation): Callable | undefined {
  const member = memberOf(part.id) || memberOf(part.pattern ?? "") || memberOf(part.mates.axis?.target ?? "");
  if (name === "product_edge") return productEdge(member, evaluation);
  return name === "core_z" || name === "cavity_z"
    ? faceHeight(name === "core_z" ? "core" : "cavity", member, evaluation)
    : undefined;
}
