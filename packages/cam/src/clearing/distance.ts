/**
 * Each node's distance, in pitches, from the nearest one that is not free (Felzenszwalb and
 * Huttenlocher, 2012). The outermost nodes must not be free.
 */
export function distances(free: Uint8Array, columns: number): Float32Array {
  const result = new Float32Array(free.length);
  for (let node = columns; node < free.length; node++) if (free[node]) result[node] = result[node - columns] + 1;
  for (let node = free.length - 1; node >= 0; node--)
    if (free[node]) result[node] = Math.min(result[node], result[node + columns] + 1);

  // Along each row, the lower envelope of one parabola a column: `sources[k]` is lowest from `starts[k]` on.
  const sources = new Int32Array(columns);
  const starts = new Float64Array(columns);
  const squares = new Float64Array(columns);
  for (let row = 0; row < free.length; row += columns) {
    if (!free.subarray(row, row + columns).includes(1)) continue;
    for (let column = 0; column < columns; column++) squares[column] = result[row + column] ** 2;
    let last = 0;
    starts[0] = -Infinity;
    for (let column = 1; column < columns; column++)
      for (; ; last--) {
        const other = sources[last];
        const crossing = (squares[column] - squares[other] + column * column - other * other) / (2 * (column - other));
        if (crossing <= starts[last]) continue;
        sources[++last] = column;
        starts[last] = crossing;
        break;
      }
    for (let column = columns - 1; column >= 0; column--) {
      while (starts[last] > column) last--;
      result[row + column] = Math.sqrt((column - sources[last]) ** 2 + squares[sources[last]]);
    }
  }
  return result;
}
