import { Assembly, Fault, type Instance } from "@toolroom/assembly";
import {
  type Catalog,
  type Design,
  defineRules,
  type Facts,
  FIRST_MEMBER,
  type Finding,
  memberOf,
  type ProductMeasurements,
  THE_PRODUCT,
} from "@toolroom/model";
import { checkMould } from "@toolroom/moulding";
import type { Analysed, AnalysedProduct } from "../product/analysis.ts";
import { recording } from "../product/recording.ts";

/** One product's share of the mould. */
export interface Assembled {
  assembly: Assembly;
  product?: AnalysedProduct;
  findings: Finding[];
  /** The design rules. They wait for the split, which says what force the stripped undercuts add. */
  judge(stripForce: number): Finding[];
  /** What the assembly has asked about the product so far. */
  measurements?(): ProductMeasurements;
}

const refused = defineRules("error", "product", { unreadable: ({ why }: Facts<never, { why: string }>) => why });

const tells = ({ code, rule, parts }: Finding, fault: unknown): boolean =>
  fault instanceof Fault && code === fault.code && rule === fault.path && parts[0] === fault.object;

/** Evaluates the design round its products. Instances that are as they were `earlier` stay the same objects. */
export function assemble(
  design: Design,
  catalog: Catalog,
  analysed: Analysed[],
  earlier: Instance[],
): { whole: Assembly; members: Assembled[] } {
  const given = new Map(
    analysed.map((each) => [
      memberOf(each.object.id),
      { ...each, recorded: each.product && recording(each.product.impression) },
    ]),
  );
  const first = given.get(FIRST_MEMBER)?.recorded?.impression;
  const others = [...given].filter(([key]) => key !== FIRST_MEMBER);
  if (first && others.length > 0)
    first.others = Object.fromEntries(others.map(([key, { recorded }]) => [key, recorded?.impression]));
  const whole = new Assembly(design, catalog, first);
  whole.reuse(earlier);
  const told = whole.findings.filter((finding) => !analysed.some(({ refusal }) => tells(finding, refusal?.cause)));
  const members = whole.members().map((assembly): Assembled => {
    const { product, refusal, recorded } = given.get(assembly.member) ?? {};
    const findings = [
      ...design.findings,
      ...(refusal ? [refused("unreadable", [THE_PRODUCT], {}, { why: refusal.message })] : []),
      ...told,
    ];
    const judge = (stripForce: number) => {
      if (recorded) recorded.impression.stripForce = stripForce;
      return checkMould(assembly);
    };
    return { assembly, product, findings, judge, measurements: recorded?.measurements };
  });
  return { whole, members };
}
