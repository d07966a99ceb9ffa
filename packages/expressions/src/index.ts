export { ExpressionError } from "./error.ts";
export { evaluate, evaluateTree, expressionsIn, interpolate, type Scope } from "./evaluate.ts";
export { type Callable, compare } from "./functions.ts";
export { isName, Names, referencesIn, type ValueRef } from "./names.ts";
export { parse } from "./parse.ts";
export { closest } from "./suggest.ts";
