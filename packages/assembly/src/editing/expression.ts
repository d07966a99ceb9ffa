import { ExpressionError } from "@toolroom/expressions";
import { InputError, MAX_EXPRESSION_LENGTH } from "@toolroom/model";
import type { Assembly } from "../assembly.ts";
import { Fault } from "../fault.ts";
import { fieldOf, sourcesOf } from "../fields.ts";
import { trial, withField } from "./trial.ts";

/**
 * Tries what a person has typed into a field, without changing anything. Gives the expression to
 * store, and its value unless that waits for something else. Throws the reason for a refusal.
 */
export function checkEdit(
  assembly: Assembly,
  id: string,
  path: string,
  typed: string,
): { expression: string; value?: number } {
  const object = assembly.object(id);
  // An optional value is listed only once it is set.
  const asSet = object && path.startsWith("params.") ? withField(object, path, typed) : object;
  const source = asSet && sourcesOf(asSet, assembly.evaluation).find((candidate) => candidate.path === path);
  if (!object || !source) throw new InputError("That value is computed, and cannot be set");
  const expression = assembly.names.store(source.unit === "%" ? typed.replace(/%\s*$/, "") : typed, id);
  if (expression.length > MAX_EXPRESSION_LENGTH)
    throw new ExpressionError("The expression is too long: split it with a parameter");

  const changed = withField(object, path, expression);
  const { result } = fieldOf(changed, { ...source, expression }, trial(assembly, changed, path));
  if (!(result instanceof Fault)) return { expression, value: result };
  if (result.object === id && `${path}.`.startsWith(`${result.path}.`)) throw new ExpressionError(result.message);
  if (object.type === "product" && result.code === "pending")
    throw new ExpressionError("It cannot depend on the product's own size");
  return { expression };
}
