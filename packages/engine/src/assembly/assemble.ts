import { Assembly, Fault, type Instance } from "@toolroom/assembly";
import {
  type Catalog,
  type Design,
  defineRules,
  type Facts,
  type Finding,
  type InputError,
  type ProductMeasurements,
  THE_PRODUCT,
} from "@toolroom/model";
import { checkMould } from "@toolroom/moulding";
import type { PlacedProduct } from "../product/placing.ts";
import { recording } from "../product/recording.ts";

export interface Assembled {
  assembly: Assembly;
  findings: Finding[];
  /** The design rules. They wait for the split, which says what force the stripped undercuts add. */
  judge(stripForce: number): Finding[];
  /** What the assembly has asked about the product so far. */
  measurements?(): ProductMeasurements;
}

const refused = defineRules("error", "product", { unreadable: ({ why }: Facts<never, { why: string }>) => why });

const tells = ({ code, rule, parts }: Finding, fault: unknown): boolean =>
  fault instanceof Fault && code === fault.code && rule === fault.path && parts[0] === fault.object;

/** Evaluates the design round its product. Instances that are as they were `earlier` stay the same objects. */
export function assemble(
  design: Design,
  catalog: Catalog,
  { product, refusal }: { product?: PlacedProduct; refusal?: InputError },
  earlier: Instance[],
): Assembled {
  const recorded = product && recording(product.impression);
  const assembly = new Assembly(design, catalog, recorded?.impression);
  assembly.reuse(earlier);
  const findings = [
    ...design.findings,
    ...(refusal ? [refused("unreadable", [THE_PRODUCT], {}, { why: refusal.message })] : []),
    ...assembly.findings.filter((finding) => !tells(finding, refusal?.cause)),
  ];
  const judge = (stripForce: number) => {
    if (recorded) recorded.impression.stripForce = stripForce;
    return checkMould(assembly);
  };
  return { assembly, findings, judge, measurements: recorded?.measurements };
}
