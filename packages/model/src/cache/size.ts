/** Bytes, as V8 lays values out on a 64-bit machine. */
const [HEADER, SLOT, BOXED_NUMBER] = [32, 8, 16];

/** The bytes that a value holds, with all that it refers to. What a closure or the kernel holds cannot be seen. */
export function sizeOf(root: unknown): number {
  const seen = new Set<object>();
  let bytes = 0;
  const count = (value: unknown) => {
    bytes += SLOT + (typeof value === "string" ? HEADER + value.length : 0);
    if (typeof value === "object" && value !== null) seen.add(value);
  };
  count(root);
  // A set's iterator also visits what is added meanwhile.
  for (const value of seen) {
    bytes += HEADER;
    if (ArrayBuffer.isView(value)) count(value.buffer);
    else if (value instanceof ArrayBuffer || value instanceof SharedArrayBuffer) bytes += value.byteLength;
    else if (Array.isArray(value) || value instanceof Set || value instanceof Map)
      for (const each of value) count(each);
    else
      for (const field of Object.values(value)) {
        count(field);
        if (typeof field === "number") bytes += BOXED_NUMBER;
      }
  }
  return bytes;
}
