/** In the order that the keys first come. Node 20 has no `Map.groupBy`. */
export function groupBy<T, Key>(values: Iterable<T>, keyOf: (value: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    groups.get(key)?.push(value) ?? groups.set(key, [value]);
  }
  return groups;
}

/** The first of those that measure least, if that is under `limit`. */
export function leastBy<T>(values: T[], measure: (value: T) => number, limit = Infinity): T | undefined {
  let [best, lowest]: [T | undefined, number] = [undefined, limit];
  for (const value of values) {
    const figure = measure(value);
    if (figure < lowest) [best, lowest] = [value, figure];
  }
  return best;
}

/** Those that are set, with their keys' own type. */
export const entriesOf = <Key extends string, T>(record: Partial<Record<Key, T>>): [Key, T][] =>
  Object.entries(record).filter(([, value]) => value !== undefined) as [Key, T][];
