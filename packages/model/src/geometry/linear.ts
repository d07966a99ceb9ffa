/** Gauss–Jordan with pivoting. Each row ends with its right-hand side, and is spoilt. None if it is singular. */
export function solveLinear(rows: number[][]): number[] | undefined {
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[i], rows[k]] = [rows[k], rows[i]];
    if (!(Math.abs(rows[k][k]) > 1e-12)) return undefined;
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k];
      for (let j = k; j <= size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row[size] / row[k]);
}
