/** Who is joined to whom: the entries of row `i` run from `starts[i]` to `starts[i + 1]`, with their columns rising. */
export interface Rows {
  starts: Uint32Array;
  columns: Uint32Array;
}

/** `ends` in the order of their keys. Those that are alike keep their order. */
function sortedBy(ends: Uint32Array, pairs: ArrayLike<number>, flip: number, count: number): Uint32Array {
  const next = new Uint32Array(count + 1);
  for (let i = 0; i < ends.length; i++) next[pairs[i] + 1]++;
  for (let node = 0; node < count; node++) next[node + 1] += next[node];
  const sorted = new Uint32Array(ends.length);
  for (let i = 0; i < ends.length; i++) sorted[next[pairs[ends[i] ^ flip]]++] = ends[i];
  return sorted;
}

/** `pairs` has two nodes for each join, which may be given more than once. `entries` has each end's entry, in its own row. */
export function rowsOf(count: number, pairs: ArrayLike<number>): Rows & { entries: Uint32Array } {
  const entries = new Uint32Array(pairs.length);
  for (let i = 0; i < entries.length; i++) entries[i] = i;
  const ends = sortedBy(sortedBy(entries, pairs, 1, count), pairs, 0, count);
  const [starts, columns] = [new Uint32Array(count + 1), new Uint32Array(ends.length)];
  let size = 0;
  for (let i = 0; i < ends.length; i++) {
    const row = pairs[ends[i]];
    const column = pairs[ends[i] ^ 1];
    if (starts[row + 1] === 0 || columns[size - 1] !== column) {
      columns[size++] = column;
      starts[row + 1]++;
    }
    entries[ends[i]] = size - 1;
  }
  for (let row = 0; row < count; row++) starts[row + 1] += starts[row];
  return { starts, columns: columns.slice(0, size), entries };
}
