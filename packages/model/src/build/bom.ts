/** What an item's configuration says of one part. */
export interface Particulars {
  hardness?: string;
  /** Of a part that the toolroom makes: what is done to its steel. */
  treatment?: string;
  /** As a drawing would give them: `d 12 h6 (0/−0.011)`. */
  tolerances: string[];
  /** Each */
  price?: number;
  leadDays?: number;
}

export interface BomLine extends Particulars {
  /** The instances that the line counts. */
  parts: string[];
  name: string;
  category: string;
  /** The catalogue that a bought part is from, or `steel` for one that the toolroom makes. */
  supplier: string;
  /** The order code, or a made part's finished size. */
  code: string;
  /** For a made part: the sawn block to order. */
  steel?: string;
  /** For a made part: the same block, and the box round the part. Older versions lack them. */
  sizes?: Record<"sawn" | "finished", number[]>;
  /** kg of that block. Older versions lack it. */
  sawnMass?: number;
  material: string;
  /** Its maker's, from a table that the project has taken. */
  orderNumber?: string;
  /** It comes with a base that is ordered assembled, so it is not ordered by itself. */
  isInBase?: boolean;
  quantity: number;
  /** kg each */
  mass: number;
}

/** Where a build keeps its bills of materials, less the extension: the whole one under no supplier, then each supplier's. */
export function bomPaths(bom: BomLine[]): Map<string | undefined, string> {
  const paths = new Map<string | undefined, string>([[undefined, "bom"]]);
  for (const supplier of new Set(bom.map((line) => line.supplier))) {
    const stem = `bom/${supplier.toLowerCase().replace(/[^\p{Ll}\p{Lo}\p{Lm}\p{N}-]/gu, "") || "supplier"}`;
    paths.set(supplier, [...paths.values()].includes(stem) ? `${stem}-${paths.size}` : stem);
  }
  return paths;
}

/** Until an assembled base has a price, it is costed by what is in it. */
export const hasPricedBase = (bom: BomLine[]): boolean =>
  bom.some(({ category, price }) => category === "base" && price !== undefined);
