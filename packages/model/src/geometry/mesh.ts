/** Indexed triangles, counter-clockwise seen from outside. */
export interface Mesh {
  /** x, y, z of each vertex, in millimetres. */
  positions: Float32Array;
  indices: Uint32Array;
  /** Figures for a colour map, the same number for each triangle. */
  values?: Float32Array;
}

const HEADER_BYTES = 8;

/** The bytes that are hashed and sent: two 32-bit lengths, the positions, the indices, and any values. */
export function encodeMesh({ positions, indices, values }: Mesh): Uint8Array<ArrayBuffer> {
  const end = HEADER_BYTES + positions.byteLength + indices.byteLength;
  const buffer = new ArrayBuffer(end + (values?.byteLength ?? 0));
  new Uint32Array(buffer, 0, 2).set([positions.length, indices.length]);
  new Float32Array(buffer, HEADER_BYTES, positions.length).set(positions);
  new Uint32Array(buffer, HEADER_BYTES + positions.byteLength).set(indices);
  if (values) new Float32Array(buffer, end).set(values);
  return new Uint8Array(buffer);
}

export function decodeMesh(bytes: Uint8Array): Mesh {
  // A copy, since typed views need an aligned start.
  const { buffer } = new Uint8Array(bytes);
  const [floats, corners] = new Uint32Array(buffer, 0, 2);
  const end = HEADER_BYTES + (floats + corners) * 4;
  return {
    positions: new Float32Array(buffer, HEADER_BYTES, floats),
    indices: new Uint32Array(buffer, HEADER_BYTES + floats * 4, corners),
    ...(end < buffer.byteLength && { values: new Float32Array(buffer, end) }),
  };
}

/** How many meshes one request may ask for. */
export const MESHES_AT_ONCE = 100;

/** Each as `encodeMesh` gives it, after its length in bytes as a 32-bit number. */
export function encodeMeshes(meshes: Mesh[]): Uint8Array<ArrayBuffer> {
  const each = meshes.map(encodeMesh);
  const all = new Uint8Array(each.reduce((sum, { length }) => sum + 4 + length, 0));
  let at = 0;
  for (const bytes of each) {
    new DataView(all.buffer).setUint32(at, bytes.length, true);
    all.set(bytes, at + 4);
    at += 4 + bytes.length;
  }
  return all;
}

export function decodeMeshes(bytes: Uint8Array): Mesh[] {
  const [view, meshes] = [new DataView(bytes.buffer, bytes.byteOffset, bytes.length), [] as Mesh[]];
  for (let at = 0; at < bytes.length; ) {
    const end = at + 4 + view.getUint32(at, true);
    meshes.push(decodeMesh(bytes.subarray(at + 4, end)));
    at = end;
  }
  return meshes;
}

export function meshIn(meshes: ReadonlyMap<string, Mesh>, hash: string): Mesh {
  const mesh = meshes.get(hash);
  if (!mesh) throw new Error(`The build names the mesh ${hash}, which did not come with it`);
  return mesh;
}

/** Solids that do not touch, as one mesh. */
export function joinMeshes(meshes: Mesh[]): Mesh {
  let vertices = 0;
  const indices = meshes.flatMap((mesh) => {
    const first = vertices;
    vertices += mesh.positions.length / 3;
    return Array.from(mesh.indices, (vertex) => vertex + first);
  });
  return {
    positions: Float32Array.from(meshes.flatMap(({ positions }) => [...positions])),
    indices: Uint32Array.from(indices),
  };
}
