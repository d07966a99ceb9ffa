import type { DesignObject, ObjectOf, ObjectType } from "@toolroom/model";
import { FEATURE_KINDS } from "../features/index.ts";
import type { ObjectKind, ParamSpecs } from "./kind.ts";
import { operation } from "./operation.ts";
import { part } from "./part.ts";
import { product } from "./product.ts";

const PARAMETER: ParamSpecs = { value: { label: "Value", unit: "", default: "0" } };

const KINDS: { [T in ObjectType]: ObjectKind<ObjectOf<T>> } = {
  product,
  part,
  operation,
  feature: { params: ({ kind }) => FEATURE_KINDS.get(kind)?.params ?? {} },
  parameter: { params: () => PARAMETER },
  group: { params: () => ({}) },
};

export const kindOf = (object: DesignObject): ObjectKind => KINDS[object.type];
