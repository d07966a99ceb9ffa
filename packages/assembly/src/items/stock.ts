import { type Callable, compare, ExpressionError } from "@toolroom/expressions";
import { formatNumber, memoized } from "@toolroom/model";
import type { Configuration } from "./configuration.ts";

const MAX_STEPS = 20_000;

/** The item's list, or else the steps of `L`, within what the size allows for `L`. */
const lengthsOf = memoized(({ item, params: { L } }: Configuration): number[] => {
  const [least, most] = [Number(L?.min), Number(L?.max)];
  const step = L?.step ?? 0;
  if (item.lengths.length > 0) return item.lengths.filter((each) => !(each < least || each > most));
  const count = Math.floor((most - least) / step + 1e-9) + 1;
  return count <= MAX_STEPS ? Array.from({ length: count }, (_, i) => Number((least + i * step).toFixed(6))) : [];
});

/** `stock_up` and `stock_down`: the next length that can be bought. */
export function stockFunction(configuration: Configuration, name: string): Callable | undefined {
  if (name !== "stock_up" && name !== "stock_down") return undefined;
  const lengths = lengthsOf(configuration);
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
