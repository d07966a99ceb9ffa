/**
 * The last result for each owner, good while its inputs are the very same values. It costs no hashing, and goes
 * with its owner. An instance that an edit leaves alone stays the same object, and so can own results or be an input.
 */
export class IdentityMemo<T> {
  private readonly last = new WeakMap<object, { inputs: unknown[]; result: T }>();

  /** `inputs` must name all that `compute` reads, apart from the owner. */
  get(owner: object, inputs: unknown[], compute: () => T): T {
    const known = this.last.get(owner);
    if (known?.inputs.length === inputs.length && known.inputs.every((input, i) => input === inputs[i]))
      return known.result;
    const result = compute();
    this.last.set(owner, { inputs, result });
    return result;
  }
}

/** A function of one value that never changes in place, worked out once for as long as that value is kept. */
export function memoized<Owner extends object, T>(compute: (owner: Owner) => T): (owner: Owner) => T {
  const memo = new IdentityMemo<T>();
  return (owner) => memo.get(owner, [], () => compute(owner));
}

/** So that typing through many values cannot fill the memory. */
const MOST_KEYS = 2000;

/** Several results for each owner, told apart by a key. They go with their owner. */
export class KeyedMemo<T> {
  private readonly of = memoized((_: object) => new Map<string | number, T>());

  get(owner: object, key: string | number, compute: () => T): T {
    const known = this.of(owner);
    const result = known.get(key) ?? compute();
    if (known.size >= MOST_KEYS) known.clear();
    known.set(key, result);
    return result;
  }
}
