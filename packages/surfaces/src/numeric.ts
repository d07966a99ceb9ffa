/** Where a function that has opposite signs at the two ends is zero. */
export function bisect(f: (x: number) => number, from: number, to: number): number {
  const rises = f(to) > f(from);
  let [low, high] = [from, to];
  for (let i = 0; i < 48; i++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0 === rises) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a function with one dip between the two ends is least. It is asked 40 times. */
export function minimise(f: (x: number) => number, from: number, to: number): number {
  let [low, high] = [from, to];
  let [a, b] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atA, atB] = [f(a), f(b)];
  for (let i = 0; i < 38; i++) {
    if (atA < atB) {
      [high, b, atB] = [b, a, atA];
      a = high - GOLDEN * (high - low);
      atA = f(a);
    } else {
      [low, a, atA] = [a, b, atB];
      b = low + GOLDEN * (high - low);
      atB = f(b);
    }
  }
  return (low + high) / 2;
}

/** 0 to 1 in equal steps. */
export const shares = (steps: number): number[] => Array.from({ length: steps + 1 }, (_, i) => i / steps);

/** In an ascending list, the stretch from one entry to the next that holds a value, or is nearest to it. */
export function stretchOf(list: number[], value: number): number {
  let [low, high] = [0, list.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (list[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** 0, then each running total as a share of the whole. */
export function runningShares(lengths: number[]): number[] {
  const totals = [0];
  for (const length of lengths) totals.push(totals[totals.length - 1] + length);
  return totals.map((total, i) => total / totals[lengths.length] || i / lengths.length);
}
