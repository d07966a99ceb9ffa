import { type Callable, compare, ExpressionError, evaluate, interpolate, type Scope } from "@toolroom/expressions";
import { type CatalogItem, type Form, formatNumber, type Part } from "@toolroom/model";
import type { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";
import { evaluateForms } from "./template.ts";

type Size = CatalogItem["sizes"][number];

/** What an item comes to at one size, with one set of values. */
export interface Made {
  real: Form[];
  virtual: Form[];
  code: string;
  /** The messages of the rules that do not hold. */
  broken: string[];
}

export function itemOf(part: Part, evaluation: Evaluation): CatalogItem {
  const item = evaluation.items.get(part.item);
  if (!item) throw new Fault(part.id, "item", "catalog", `The catalogue has no item "${part.item}"`);
  return item;
}

/** The part's row of its item's dimension table: the first, unless it names one. */
export function sizeOf(part: Part, item: CatalogItem): Size | undefined {
  if (part.size === undefined || item.sizes.length === 0) return item.sizes[0];
  const size = item.sizes.find(({ name }) => name === part.size);
  if (size) return size;
  const sizes = item.sizes.map(({ name }) => name).join(", ");
  throw new Fault(part.id, "size", "catalog", `There is no size ${part.size}. Choose from ${sizes}`);
}

/** `stock_up` and `stock_down`: the next length that can be bought. */
export function stockFunction({ lengths }: CatalogItem, name: string): Callable | undefined {
  if (name !== "stock_up" && name !== "stock_down") return undefined;
  return {
    arity: [1, 1],
    run(wanted) {
      const found =
        name === "stock_up"
          ? lengths.find((each) => compare(each, wanted) >= 0)
          : lengths.findLast((each) => compare(each, wanted) <= 0);
      if (found !== undefined) return found;
      const range = lengths.length > 0 ? `lengths run from ${lengths[0]} to ${lengths.at(-1)}` : "it has none";
      throw new ExpressionError(`No stock length suits ${formatNumber(wanted)} mm: ${range}`);
    },
  };
}

/** A template sees its item's own values and nothing of the mould, which is why equal parts can share its result. */
function closedScope(item: CatalogItem, given: Map<string, number>): Scope {
  const open = new Set<string>();
  const scope: Scope = {
    callable: (name) => stockFunction(item, name),
    value(key, id) {
      const known = given.get(key);
      if (known !== undefined && id === undefined) return known;
      if (id !== undefined || !Object.hasOwn(item.derived, key))
        throw new ExpressionError(`${item.name} has no value "${key}"`);
      if (open.has(key)) throw new ExpressionError(`"${key}" of ${item.name} depends on itself`);
      open.add(key);
      const value = evaluate(item.derived[key], scope);
      given.set(key, value);
      return value;
    },
  };
  return scope;
}

const MAX_SHARED = 5000;
const shared = new WeakMap<CatalogItem, Map<string, Made>>();

export function madeOf(part: Part, evaluation: Evaluation): Made {
  const item = itemOf(part, evaluation);
  const size = sizeOf(part, item);
  let signature = size?.name ?? "";
  for (const key in item.params) signature += ` ${evaluation.value(part.id, key)}`;
  const cache = shared.get(item) ?? new Map<string, Made>();
  const known = cache.get(signature);
  if (known) return known;

  const params = Object.keys(item.params).map((key): [string, number] => [key, evaluation.value(part.id, key)]);
  const scope = closedScope(item, new Map([...Object.entries(size?.values ?? {}), ...params]));
  const made: Made = {
    real: evaluateForms(item.real, scope),
    virtual: evaluateForms(item.virtual, scope),
    code: interpolate(item.code, scope),
    broken: item.rules
      .filter(({ holds }) => evaluate(holds, scope) === 0)
      .map(({ message }) => interpolate(message, scope)),
  };
  if (cache.size >= MAX_SHARED) cache.clear();
  shared.set(item, cache.set(signature, made));
  return made;
}
