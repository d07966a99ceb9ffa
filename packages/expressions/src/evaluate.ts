import { formatNumber } from "@toolroom/model";
import { ExpressionError } from "./error.ts";
import { type Callable, CONSTANTS, compare, FUNCTIONS } from "./functions.ts";
import { type Node, parse } from "./parse.ts";

/** What a stored expression can reach. */
export interface Scope {
  /** With no `id`, a value of the object that the expression belongs to. Throws if there is none. */
  value(name: string, id?: string): number;
  /** Functions beyond the built-in ones. */
  callable?(name: string): Callable | undefined;
}

const OPERATORS: Record<string, (a: number, b: number) => number | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => {
    if (b === 0) throw new ExpressionError("Division by zero");
    return a / b;
  },
  "^": (a, b) => a ** b,
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  "==": (a, b) => compare(a, b) === 0,
  "!=": (a, b) => compare(a, b) !== 0,
};

function call(name: string, args: number[], scope: Scope): number {
  const callable = FUNCTIONS.get(name) ?? scope.callable?.(name);
  if (!callable) throw new ExpressionError(`There is no function "${name}"`);
  if (args.length < callable.arity[0] || args.length > callable.arity[1]) {
    const [least, most] = callable.arity;
    const count = least === most ? `${least}` : most === Infinity ? `${least} or more` : `${least} to ${most}`;
    throw new ExpressionError(`${name} takes ${count} ${most === 1 ? "argument" : "arguments"}, not ${args.length}`);
  }
  const result = callable.run(...args);
  if (!Number.isFinite(result))
    throw new ExpressionError(`${name}(${args.map((x) => formatNumber(x)).join(", ")}) has no value`);
  return result;
}

function run(node: Node, scope: Scope): number {
  switch (node.kind) {
    case "number":
      return node.value;
    case "reference": {
      const { id, scope: typed, name } = node.reference;
      if (typed !== undefined) throw new ExpressionError(`There is nothing named "${typed}::${name}"`);
      return (id === undefined ? CONSTANTS.get(name) : undefined) ?? scope.value(name, id);
    }
    case "call":
      return call(
        node.name,
        node.args.map((arg) => run(arg, scope)),
        scope,
      );
    case "unary": {
      const value = run(node.operand, scope);
      return node.operator === "!" ? Number(value === 0) : node.operator === "-" ? 0 - value : value;
    }
    case "conditional":
      return run(run(node.test, scope) !== 0 ? node.yes : node.no, scope);
    case "binary": {
      const left = run(node.left, scope);
      if (node.operator === "&&") return Number(left !== 0 && run(node.right, scope) !== 0);
      if (node.operator === "||") return Number(left !== 0 || run(node.right, scope) !== 0);
      return finite(Number(OPERATORS[node.operator](left, run(node.right, scope))));
    }
  }
}

function finite(value: number): number {
  if (!Number.isFinite(value)) throw new ExpressionError("The result is not a finite number");
  return value;
}

export const evaluateTree = (tree: Node, scope: Scope): number => finite(run(tree, scope));

/** True is 1 and false is 0. */
export const evaluate = (source: string, scope: Scope): number => evaluateTree(parse(source), scope);

const BRACES = /\{([^{}]+?)(?:(?<!\|)\|(\d))?\}/g;

/** The expressions in a text's braces. */
export const expressionsIn = (text: string): string[] => [...text.matchAll(BRACES)].map(([, source]) => source);

/** Text with each `{expression}` replaced by its value, and `{expression|2}` by that with two decimals. `words` come first. */
export const interpolate = (text: string, scope: Scope, words?: ReadonlyMap<string, string>): string =>
  text.replace(BRACES, (_, source: string, decimals?: string) => {
    const word = words?.get(source);
    if (word !== undefined) return word;
    const value = evaluate(source, scope);
    return decimals ? value.toFixed(Number(decimals)) : formatNumber(value);
  });
