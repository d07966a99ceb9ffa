const EMPTY = -1;

/**
 * From two 32-bit integers to one that is not negative. A `Map` would need one key for both, and
 * would put each such key on the heap.
 */
export class PairMap {
  /** Three numbers a slot: the pair, then its value. The count of slots is a power of two. */
  private slots: Int32Array;
  private size: number;

  /** A copy of `start`, or an empty map with room for `expected` pairs. */
  constructor(start?: PairMap, expected = 128) {
    this.slots = start?.slots.slice() ?? new Int32Array(3 * 2 ** Math.ceil(Math.log2(2 * expected + 2))).fill(EMPTY);
    this.size = start?.size ?? 0;
  }

  get(a: number, b: number): number | undefined {
    const value = this.slots[this.slotOf(a, b) + 2];
    return value === EMPTY ? undefined : value;
  }

  set(a: number, b: number, value: number): void {
    if (6 * this.size > this.slots.length) this.grow();
    const slot = this.slotOf(a, b);
    if (this.slots[slot + 2] === EMPTY) this.size++;
    this.slots[slot] = a;
    this.slots[slot + 1] = b;
    this.slots[slot + 2] = value;
  }

  private slotOf(a: number, b: number): number {
    const { slots } = this;
    const count = slots.length / 3;
    // The high bits of a product mix all of its factors' bits.
    const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca77);
    let slot = 3 * (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> (Math.clz32(count) + 1));
    while (slots[slot + 2] !== EMPTY && (slots[slot] !== a || slots[slot + 1] !== b)) slot = (slot + 3) % slots.length;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(2 * old.length).fill(EMPTY);
    this.size = 0;
    for (let slot = 0; slot < old.length; slot += 3)
      if (old[slot + 2] !== EMPTY) this.set(old[slot], old[slot + 1], old[slot + 2]);
  }
}
