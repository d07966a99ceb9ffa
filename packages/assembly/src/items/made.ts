import { ExpressionError, evaluate, interpolate, type Scope } from "@toolroom/expressions";
import {
  type Form,
  formatNumber,
  formatSigned,
  type ItemOption,
  KeyedMemo,
  type Part,
  type Particulars,
} from "@toolroom/model";
import type { Evaluation } from "../evaluation.ts";
import { deviations } from "../relations/iso286.ts";
import { type Configuration, configurationOf } from "./configuration.ts";
import { pocketsFor, withOwnThreads } from "./pockets.ts";
import { stockFunction } from "./stock.ts";
import { evaluateForms } from "./template.ts";

/** What a configuration comes to with one set of values. */
export interface Made {
  real: Form[];
  virtual: Form[];
  code: string;
  material: string;
  particulars: Particulars;
  attributes: Record<string, string>;
  /** The item's rules that do not hold, each known by its condition and the values that it reads. */
  broken: { holds: string; values: Record<string, number>; text: string }[];
}

/** A template sees its item's own values and nothing of the mould, which is why equal parts can share its result. */
export function closedScope(configuration: Configuration, params: [string, number][]): Scope {
  const { item } = configuration;
  const known = new Map([...configuration.constants, ...params]);
  const open = new Set<string>();
  const scope: Scope = {
    callable: (name) => stockFunction(configuration, name),
    value(key, id) {
      const given = known.get(key);
      if (given !== undefined && id === undefined) return given;
      if (id !== undefined || !Object.hasOwn(item.derived, key))
        throw new ExpressionError(`${item.name} has no value "${key}"`);
      if (open.has(key)) throw new ExpressionError(`"${key}" of ${item.name} depends on itself`);
      open.add(key);
      const value = evaluate(item.derived[key], scope);
      known.set(key, value);
      return value;
    },
  };
  return scope;
}

function toleranceText(key: string, tolerance: ItemOption["tolerances"][string], scope: Scope): string {
  const size = scope.value(key);
  if (typeof tolerance !== "string")
    return `${key} ${formatNumber(size)} (${formatSigned(evaluate(tolerance.upper, scope))}/${formatSigned(evaluate(tolerance.lower, scope))})`;
  const { upper, lower } = deviations(size, tolerance);
  return `${key} ${formatNumber(size)} ${tolerance} (${formatSigned(upper / 1000)}/${formatSigned(lower / 1000)})`;
}

function particularsOf({ item, scopes, alterations }: Configuration, scope: Scope): Particulars {
  const own = scopes.slice(0, scopes.length - alterations.length);
  // Unknown for the plain part is unknown for an altered one.
  const total = (key: "price" | "leadDays") => {
    const base = own.findLast((each) => each[key] !== undefined)?.[key];
    return base === undefined
      ? undefined
      : alterations.reduce(
          (sum, name) => sum + evaluate(item.alterations[name][key] ?? "0", scope),
          evaluate(base, scope),
        );
  };
  const tolerances = new Map(scopes.flatMap((each) => Object.entries(each.tolerances)));
  return {
    hardness: scopes.findLast(({ hardness }) => hardness)?.hardness,
    tolerances: [...tolerances].map(([key, tolerance]) => toleranceText(key, tolerance, scope)),
    price: total("price"),
    leadDays: total("leadDays"),
  };
}

function codeOf({ item, size, variant, subtype, alterations }: Configuration, scope: Scope): string {
  const piece = (options: Record<string, ItemOption>, name: string | undefined, before = "") =>
    name === undefined ? "" : interpolate(options[name].code ?? before + name, scope);
  const words = {
    size,
    type: piece(item.types, variant),
    subtype: piece(item.subtypes, subtype),
    alterations: alterations.map((name) => piece(item.alterations, name, "-")).join(""),
  };
  return interpolate(item.code, scope, new Map(Object.entries(words)));
}

function make(configuration: Configuration, scope: Scope): Made {
  const { item, scopes } = configuration;
  const broken = scopes
    .flatMap(({ rules }) => rules)
    .flatMap(({ holds, message }) => {
      const values: Record<string, number> = {};
      const value = (key: string, id?: string) => (values[key] = scope.value(key, id));
      if (evaluate(holds, { ...scope, value }) !== 0) return [];
      return { holds, values, text: interpolate(message, scope) };
    });
  const words = new Map([["size", configuration.size]]);
  try {
    const real = withOwnThreads(evaluateForms(item.real, scope, words));
    return {
      real,
      virtual: pocketsFor(evaluateForms(item.virtual, scope, words), real),
      code: codeOf(configuration, scope),
      material: scopes.findLast(({ material }) => material)?.material ?? item.material,
      particulars: particularsOf(configuration, scope),
      attributes: Object.fromEntries(scopes.flatMap(({ attributes }) => Object.entries(attributes))),
      broken,
    };
  } catch (error) {
    // A broken rule is the cause that a person can act on; the impossible shape only follows from it.
    throw error instanceof ExpressionError && broken.length > 0
      ? new ExpressionError(broken[0].text.replace(/\.$/, ""))
      : error;
  }
}

const shared = new KeyedMemo<Made>();

export function madeOf(part: Part, evaluation: Evaluation): Made {
  const configuration = configurationOf(part, evaluation);
  let signature = "";
  for (const key in configuration.params) signature += ` ${evaluation.value(part.id, key)}`;
  return shared.get(configuration, signature, () => {
    const params = Object.keys(configuration.params).map((key): [string, number] => [
      key,
      evaluation.value(part.id, key),
    ]);
    return make(configuration, closedScope(configuration, params));
  });
}
