import type { MouldStudy } from "./study.ts";

const ARRAYS = { Float32Array, Uint32Array };

/** Stands in the JSON for a typed array. */
interface Packed {
  packed: keyof typeof ARRAYS;
  at: number;
  length: number;
}

const isPacked = (value: unknown): value is Packed => typeof value === "object" && value !== null && "packed" in value;

/** A 32-bit length, that many bytes of JSON, and the typed arrays that it points into. */
export function encodeStudy(study: MouldStudy): Uint8Array<ArrayBuffer> {
  const arrays: Uint8Array[] = [];
  let size = 0;
  const text = JSON.stringify(study, (_, value: unknown) => {
    if (!(value instanceof Float32Array || value instanceof Uint32Array)) return value;
    const packed = value instanceof Float32Array ? "Float32Array" : "Uint32Array";
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    size += value.byteLength;
    return { packed, at: size - value.byteLength, length: value.length } satisfies Packed;
  });
  const json = new TextEncoder().encode(text);
  const bytes = new Uint8Array(4 + json.length + size);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  let at = 4;
  for (const piece of [json, ...arrays]) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}

export function decodeStudy(buffer: ArrayBuffer): MouldStudy {
  const start = 4 + new DataView(buffer).getUint32(0, true);
  return JSON.parse(new TextDecoder().decode(buffer.slice(4, start)), (_, value: unknown) =>
    isPacked(value)
      ? new ARRAYS[value.packed](buffer.slice(start + value.at, start + value.at + 4 * value.length))
      : value,
  );
}
