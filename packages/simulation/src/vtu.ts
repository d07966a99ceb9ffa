import type { Mesh } from "@toolroom/model";
import type { Filling } from "./fill/fill.ts";
import type { Skins } from "./mesh/skins.ts";

/** VTK's number for a triangle. */
const TRIANGLE = 5;

const array = (type: string, attributes: string, values: ArrayLike<number>) =>
  `<DataArray type="${type}" ${attributes} format="ascii">${Array.from(values, (value) => (type === "Float32" ? Number(value.toPrecision(7)) : value)).join(" ")}</DataArray>`;

type Fields = Record<string, Float64Array>;

const arrays = (fields: Fields) =>
  Object.entries(fields).map(([name, values]) =>
    array(
      "Float32",
      `Name="${name}"`,
      values.map((value) => (Number.isNaN(value) ? -1 : value)),
    ),
  );

export const FIELDS_FILE = "simulation/fields.vtu";

/** A fill's fields, by the names that ParaView shows. */
export const fieldsOf = ({ halves }: Skins, filling: Filling): Fields => ({
  arrival: filling.arrivals,
  pressure: filling.pressures,
  frontTemperature: filling.temperatures,
  shearRate: filling.shear,
  thickness: halves.map((half) => 2 * half),
});

/** An unstructured grid for ParaView. A field has a value for each node, or in `faces` for each triangle; where it has none, −1 is written. */
export function writeVtu({ positions, indices }: Mesh, fields: Fields, faces: Fields = {}): string {
  const triangles = Array.from({ length: indices.length / 3 }, (_, t) => t);
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian"><UnstructuredGrid>',
    `<Piece NumberOfPoints="${positions.length / 3}" NumberOfCells="${triangles.length}">`,
    `<Points>${array("Float32", 'NumberOfComponents="3"', positions)}</Points>`,
    "<Cells>",
    array("Int32", 'Name="connectivity"', indices),
    array(
      "Int32",
      'Name="offsets"',
      triangles.map((t) => 3 * t + 3),
    ),
    array(
      "UInt8",
      'Name="types"',
      triangles.map(() => TRIANGLE),
    ),
    "</Cells><PointData>",
    ...arrays(fields),
    "</PointData><CellData>",
    ...arrays(faces),
    "</CellData></Piece></UnstructuredGrid></VTKFile>\n",
  ].join("\n");
}
