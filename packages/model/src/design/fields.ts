export type Leaf = string | number | boolean | null | number[];

/** Nested fields as one entry a leaf, less the paths that `skipped` matches. */
export function flatten(value: object, prefix = "", skipped?: RegExp): [string, Leaf][] {
  return Object.entries(value).flatMap(([key, field]): [string, Leaf][] => {
    if (field === undefined || skipped?.test(prefix + key)) return [];
    const nested = typeof field === "object" && field !== null && !Array.isArray(field);
    return nested ? flatten(field, `${prefix}${key}.`, skipped) : [[prefix + key, field]];
  });
}

/** The keys whose values are not alike in two lists of entries, with both values. */
export function differing<T>(before: [string, T][], after: [string, T][]): [key: string, from?: T, to?: T][] {
  const [old, now] = [new Map(before), new Map(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((key) => JSON.stringify(old.get(key)) !== JSON.stringify(now.get(key)))
    .map((key) => [key, old.get(key), now.get(key)]);
}
