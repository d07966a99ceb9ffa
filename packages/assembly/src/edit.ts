import { ExpressionError } from "@toolroom/expressions";
import { type DesignObject, InputError, MAX_EXPRESSION_LENGTH } from "@toolroom/model";
import type { Assembly } from "./assembly.ts";
import { Evaluation } from "./evaluation.ts";
import { Fault } from "./fault.ts";
import { fieldsOf } from "./fields.ts";

function withExpression(object: DesignObject, path: string, expression: string): DesignObject {
  const [group, name, key] = path.split(".");
  // The only edited field of the trial, so that a cycle is blamed on it.
  const edited = { ...object, edited: [path] };
  if (group === "params") return { ...edited, params: { ...object.params, [name]: expression } };
  if (edited.type !== "part") return edited;
  return { ...edited, mates: { ...edited.mates, [name]: { ...edited.mates[name], [key]: expression } } };
}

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
  const field = assembly.fields(id).find((candidate) => candidate.path === path);
  if (!object || !field) throw new InputError("That value is computed, and cannot be set");
  const expression = assembly.names.store(field.unit === "%" ? typed.replace(/%\s*$/, "") : typed, id);
  if (expression.length > MAX_EXPRESSION_LENGTH)
    throw new ExpressionError("The expression is too long: split it with a parameter");

  const changed = withExpression(object, path, expression);
  const objects = assembly.design.objects.map((other) => (other === object ? changed : { ...other, edited: [] }));
  // The product's own values shape the impression, so they must do without it.
  const impression = object.type === "product" ? undefined : assembly.impression;
  const trial = new Evaluation({ ...assembly.design, objects }, assembly.catalog, impression);
  const result = fieldsOf(changed, trial).find((candidate) => candidate.path === path)?.result;
  if (!(result instanceof Fault)) return { expression, value: result };
  if (result.object === id && result.path === path) throw new ExpressionError(result.message);
  if (object.type === "product" && result.code === "pending")
    throw new ExpressionError("It cannot depend on the product's own size");
  return { expression };
}
