import type {
  Box,
  Edge,
  Frame,
  Measures,
  Mesh,
  Named,
  Probe,
  ProductFaces,
  ProductMeasurements,
  Vec3,
} from "@toolroom/model";

/** The product with shrinkage, as far as expressions can ask about it. In the inserts' coordinates. */
export interface Impression {
  box: Box;
  /** Only where the geometry is: not in the browser. */
  mesh?: Mesh;
  /** Likewise: the product as it came, whose vertices and triangles are numbered as those of `mesh`. */
  source?: { faces: ProductFaces; toImpression: Frame };
  /** Likewise: the parting surfaces that features bring from files. */
  surfaces?: (Named & { mesh: Mesh })[];
  /** Likewise: mm of wall behind the surface near a point, as the product's analysis has it. */
  wallNear?(point: Vec3): number;
  probe(side: Probe["side"], x: number, y: number, diameter: number): Probe;
  edge?(bearing: number, offset: number, z?: number): Edge;
  measures?: Measures;
  /** N that it takes to force it over the undercuts that are stripped. Known once it has been split. */
  stripForce?: number;
  /** It is all the impressions that share a pair of inserts, taken as one. */
  isRow?: boolean;
  /** Those of a family's further products, by their keys. */
  others?: Record<string, Impression | undefined>;
}

export const impressionOf = (first: Impression | undefined, member: string): Impression | undefined =>
  member ? first?.others?.[member] : first;

/** A stand-in where there is no geometry: each question gets the nearest answer that the last build gave. */
export function recallImpression(measurements: ProductMeasurements | undefined): Impression | undefined {
  if (!measurements) return undefined;
  const { box, probes, edges = [], measures, others } = measurements;
  return {
    box,
    measures,
    others: others && Object.fromEntries(Object.entries(others).map(([key, each]) => [key, recallImpression(each)])),
    edge(bearing, offset, z) {
      const away = (edge: Edge) => Math.hypot(edge.bearing - bearing, edge.offset - offset, (edge.z ?? 0) - (z ?? 0));
      return edges.toSorted((a, b) => away(a) - away(b))[0] ?? { bearing, offset, z };
    },
    probe(side, x, y, diameter) {
      const away = (probe: Probe) => Math.hypot(probe.x - x, probe.y - y, probe.diameter - diameter);
      const [nearest] = probes.filter((probe) => probe.side === side).sort((a, b) => away(a) - away(b));
      return nearest ?? { side, x, y, diameter, low: 0, high: 0, onProduct: true };
    },
  };
}
