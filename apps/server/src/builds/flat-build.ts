import { type Build, type BuiltProduct, type Frame, PRODUCT_ID, type ProductMeasurements } from "@toolroom/model";

/** A build that has room for one product only: what `GET /scene` answers, and what release 0.1.0 stored for a version. */
export interface FlatBuild extends Omit<Build, "products" | "impressions">, Pick<BuiltProduct, "split" | "fill"> {
  product?: Omit<BuiltProduct, "id" | "measurements" | "split" | "fill">;
  facts?: ProductMeasurements;
  cavities: Frame[];
  /** A family's further products, each with its own cavities. */
  others?: (BuiltProduct & { cavities: Frame[] })[];
}

export function flattened({ products, impressions, ...rest }: Build): FlatBuild {
  const cavitiesOf = ({ id }: BuiltProduct) =>
    impressions.filter(({ productId }) => productId === id).map(({ frame }) => frame);
  const [main, ...further] = products;
  if (!main) return { cavities: [], ...rest };
  const { id, measurements, split, fill, ...product } = main;
  const others = further.map((each) => ({ ...each, cavities: cavitiesOf(each) }));
  return {
    product,
    split,
    facts: measurements,
    cavities: cavitiesOf(main),
    fill,
    ...(others.length > 0 && { others }),
    ...rest,
  };
}

/** A stored build of either form. A flat one did not record its gates. */
export function withLists(stored: Build | FlatBuild): Build {
  if ("products" in stored) return stored;
  const { product, split, facts, cavities, fill, ...rest } = stored;
  return {
    products: product && facts ? [{ ...product, id: PRODUCT_ID, measurements: facts, split, fill }] : [],
    impressions: cavities.map((frame) => ({ productId: PRODUCT_ID, frame, gates: [] })),
    ...rest,
  };
}
