import { Assembly, checkEdit, type Impression } from "@toolroom/assembly";
import { readDesign, setField } from "@toolroom/document";
import { parse } from "@toolroom/expressions";
import { about, type Catalog, InputError, PRODUCT_ID } from "@toolroom/model";
import type * as Y from "yjs";

/** Applies `name=expression` as if it were typed into that value's field. `option` is how an error names it. */
export function assign(
  doc: Y.Doc,
  catalog: Catalog,
  impression: Impression | undefined,
  option: string,
  assignment: string,
): void {
  about(option, () => {
    const [, name, expression] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    const target = name === undefined ? undefined : parse(name);
    if (target?.kind !== "reference")
      throw new InputError("Write it as name=expression, such as a_plate::thickness=70");
    const assembly = new Assembly(readDesign(doc), catalog, impression);
    const isProducts = target.reference.scope === undefined && target.reference.name === "shrinkage";
    const { id, key } = assembly.names.find(target.reference, isProducts ? PRODUCT_ID : undefined);
    const named = assembly.fields(id).find(({ path }) => path === `params.${key}`);
    const { object, path } = named ? assembly.driverOf(named) : { object: id, path: `params.${key}` };
    setField(doc, object, path, checkEdit(assembly, object, path, expression).expression);
  });
}
