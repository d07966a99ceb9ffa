// Turns an IGES file into the kernel's BRep format. The build that can do so sets globals and handlers of its own, so
// it has a thread to itself, which also gives its memory back.
import { parentPort, workerData } from "node:worker_threads";
import load from "@bitbybit-dev/occt/bitbybit-dev-occt/node.js";

const MOST_HASH = 2 ** 31 - 1;

const silence = () => {};
const occ = await load({ module: { print: silence, printErr: silence } });
const progress = () => new occ.Message_ProgressRange_1();

occ.FS.writeFile("/read.igs", workerData.text);
const reader = new occ.IGESControl_Reader_1();
reader.SetReadVisible(true);
if (reader.ReadFile("/read.igs") === occ.IFSelect_ReturnStatus.IFSelect_RetDone) reader.TransferRoots(progress());
const roots = Array.from({ length: reader.NbShapes() }, (_, i) => reader.Shape(i + 1));

// An entity that has been transferred gives the very shape that it gave before.
const entities = new Map();
for (const entity of workerData.entities)
  if (reader.TransferOne(entity, progress())) entities.set(reader.Shape(reader.NbShapes()).HashCode(MOST_HASH), entity);

parentPort.postMessage(
  roots.map((root) => {
    occ.BRepTools.Write_3(root, "/root.brep", progress());
    return {
      entity: entities.get(root.HashCode(MOST_HASH)),
      brep: occ.FS.readFile("/root.brep", { encoding: "utf8" }),
    };
  }),
);
