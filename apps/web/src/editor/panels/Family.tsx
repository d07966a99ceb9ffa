import { MOST_CAVITIES } from "@toolroom/assembly";
import {
  isDescribed,
  LAYOUT_ID,
  memberId,
  memberLetter,
  memberOf,
  PRODUCT_ID,
  type Product,
  productsOf,
} from "@toolroom/model";
import { FlipHorizontal2, Plus, X } from "lucide-react";
import { dropProduct, mirrorProduct } from "../../project/family.ts";
import { NEW_MEMBER } from "../../project/product-file.ts";
import { setValue } from "../../project/redesign.ts";
import { select } from "../../project/viewing.ts";
import { useEditor } from "../context.ts";
import { ProductChooser } from "../ProductChooser.tsx";
import { Block, Choice, EditIconButton, Hint } from "./parts.tsx";

const COUNTS = Array.from({ length: MOST_CAVITIES }, (_, i) => String(i + 1));

const letterOf = ({ id }: Product): string => memberLetter(memberOf(id));

/** How many cavities each product has. */
export function CavityCounts() {
  const { project, assembly } = useEditor("assembly");
  const products = productsOf(assembly.design);
  const layouts =
    products.length > 1
      ? products.map((each) => [memberOf(each.id), `Cavities of ${letterOf(each)}`])
      : [["", "Cavities"]];
  return layouts.map(([member, label]) => {
    const id = memberId(member, LAYOUT_ID);
    return (
      <Choice
        key={id}
        label={label}
        value={String(assembly.value(id, "cavities") ?? 1)}
        options={COUNTS}
        onChange={(count) => setValue(project, id, "params.cavities", count)}
      />
    );
  });
}

/** The products of the mould. A click on one shows its own pull, shrinkage and file. */
export function Family() {
  const { project, canEdit, assembly } = useEditor("assembly");
  const products = productsOf(assembly.design);
  if (products.length === 1 && !canEdit) return null;
  return (
    <Block title="Products in this mould">
      <ul>
        {products.map((product) => (
          <li key={product.id} className="flex min-h-7 items-center gap-1">
            <button
              type="button"
              className="min-w-0 grow truncate text-left text-accent hover:underline"
              title={product.fileName}
              onClick={() => select(project, [product.id])}
            >
              {letterOf(product)}: {product.isMirrored && "mirrored "}
              {product.fileName}
            </button>
            {!isDescribed(product) && (
              <EditIconButton
                icon={FlipHorizontal2}
                label={`Add the other hand of ${letterOf(product)}`}
                onClick={() => mirrorProduct(project, product)}
              />
            )}
            {product.id !== PRODUCT_ID && (
              <EditIconButton
                icon={X}
                label={`Remove product ${letterOf(product)}`}
                onClick={() => dropProduct(project, product)}
              />
            )}
          </li>
        ))}
      </ul>
      {canEdit && (
        <ProductChooser icon={Plus} target={NEW_MEMBER}>
          Add a product
        </ProductChooser>
      )}
      {products.length > 1 && (
        <Hint>One shot fills them all. Each has its own inserts, pull, shrinkage and count.</Hint>
      )}
    </Block>
  );
}
