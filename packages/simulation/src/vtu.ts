import { capitalised, entriesOf, STUDY_FIELDS, type StudyMaps } from "@toolroom/model";
import type { Filling } from "./fill/fill.ts";
import type { Skins } from "./mesh/skins.ts";

/** VTK's number for a triangle. */
const TRIANGLE = 5;
const VECTORS = 'NumberOfComponents="3"';

const array = (type: string, attributes: string, values: ArrayLike<number>) =>
  `<DataArray type="${type}" ${attributes} format="ascii">${Array.from(values, (value) => (type === "Float32" ? Number(value.toPrecision(7)) : value)).join(" ")}</DataArray>`;

export const FIELDS_FILE = "simulation/fields.vtu";

export const mapsOf = ({ mesh, halves }: Skins, filling: Filling): StudyMaps => ({
  mesh: { positions: mesh.positions, indices: mesh.indices },
  fields: {
    arrival: Float32Array.from(filling.arrivals),
    pressure: Float32Array.from(filling.pressures),
    frontTemperature: Float32Array.from(filling.temperatures),
    shearRate: Float32Array.from(filling.shear),
    thickness: Float32Array.from(halves, (half) => 2 * half),
  },
});

/** An unstructured grid for ParaView. Where a field has no value, −1 is written. */
export function writeVtu({ mesh: { positions, indices }, fields, warp = {} }: StudyMaps): string {
  const triangles = Array.from({ length: indices.length / 3 }, (_, t) => t);
  const scalars = (isOnTriangles: boolean) =>
    entriesOf(fields)
      .filter(([name]) => Boolean(STUDY_FIELDS[name].isOnTriangles) === isOnTriangles)
      .map(([name, values]) =>
        array(
          "Float32",
          `Name="${name}"`,
          values.map((value) => (Number.isNaN(value) ? -1 : value)),
        ),
      );
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian"><UnstructuredGrid>',
    `<Piece NumberOfPoints="${positions.length / 3}" NumberOfCells="${triangles.length}">`,
    `<Points>${array("Float32", VECTORS, positions)}</Points>`,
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
    ...scalars(false),
    ...entriesOf(warp).map(([cause, moves]) =>
      array("Float32", `Name="warp${cause === "total" ? "" : capitalised(cause)}" ${VECTORS}`, moves),
    ),
    "</PointData><CellData>",
    ...scalars(true),
    "</CellData></Piece></UnstructuredGrid></VTKFile>\n",
  ].join("\n");
}
