import { meshBox } from "@toolroom/geometry";
import { boxSize, FACES, type Face, formatNumber, type Vec3 } from "@toolroom/model";
import type { Solid } from "../projection/solids.ts";
import { sectionView, viewLabel } from "../sheet/added-views.ts";
import type { Subject, View } from "../subject.ts";
import { boreBox, FACE_AXES, type Features } from "./features.ts";
import { holeTable, millingTable, slantedTable, tagHoles } from "./part-tables.ts";
import { bestCut, dressPart } from "./part-views.ts";
import { readableScale } from "./scale.ts";

export interface PartToDraw extends Features {
  title: string;
  /** In its own coordinates. */
  solid: Solid;
  material: string;
  quantity: number;
  /** kg */
  mass: number;
  /** The sawn block. */
  steel?: string;
  /** The face that the product shapes. */
  moulding?: Face;
  isMoulded: boolean;
  notes: string[];
}

/** A plate, an insert or another part that the toolroom makes. */
export function partSubject(part: PartToDraw): Subject {
  const { solid, millings, slanted, moulding, isMoulded } = part;
  const box = meshBox(solid.mesh);
  // A moulding face is no place for a datum.
  const datum: Vec3 = [box.min[0], box.min[1], moulding === "bottom" ? box.max[2] : box.min[2]];
  const kinds = tagHoles(part.holes);
  const shown = { holes: kinds.flat(), millings, slanted, box, datum };
  const added = { solids: [solid], dress: dressPart(shown) };
  const tagsOn = (face: Face) => [...shown.holes, ...millings].filter((each) => each.face === face).length;
  const isNeeded = (face: Face) =>
    face === "top" ||
    (face === "front" && FACES.slice(2).every((side) => tagsOn(side) === 0)) ||
    face === moulding ||
    tagsOn(face) > 0 ||
    (face === "bottom" && slanted.length > 0);
  const faces = FACES.filter(isNeeded).map(
    (face): View => ({ ...added, id: face, label: viewLabel(face), look: face, beside: face }),
  );
  const seen = new Set<object>();
  const sections = [1, 0].map((axis, i) => ({
    ...added,
    ...sectionView(axis, bestCut(axis, kinds, shown, isMoulded, seen), i),
  }));

  return {
    id: solid.id,
    title: part.title,
    facts: [
      ["Material", part.material],
      [
        "Finished size",
        boxSize(box)
          .map((mm) => formatNumber(mm))
          .join(" × "),
      ],
      ...(part.steel ? [["Sawn block", part.steel] as [string, string]] : []),
      ["Mass", `${formatNumber(part.mass, 2)} kg`],
      ["Quantity", String(part.quantity)],
    ],
    box,
    datum,
    leastScale: readableScale(box, 115, Math.max(tagsOn("top"), tagsOn("bottom"))),
    views: [...faces, ...sections],
    added,
    landmarks: [
      { key: "outline", box },
      ...shown.holes.flatMap((hole) =>
        hole.bores.map((bore) => ({ key: bore.key, box: boreBox(hole, bore), axis: FACE_AXES[hole.face][0] })),
      ),
      ...millings,
    ],
    tables: [holeTable(kinds, datum), millingTable(millings, datum), slantedTable(slanted, datum)],
    notes: [
      "X, Y and Z are from the datum corner, which has the quartered circle. They are the same in every view.",
      ...(kinds.length > 0
        ? [
            `Every hole of one letter has all the sizes listed beside it. Depths are from the face named${moulding ? `, at its highest point,` : ""} to the end of the thread, or to the shoulder: a drill's point goes further.`,
          ]
        : []),
      ...(isMoulded
        ? ["Moulding faces and shut-offs: to the 3D model, which includes shrinkage. Leave their edges sharp."]
        : []),
      ...part.notes,
      `Unless stated: thickness and the places of fitted holes ±0.01, other places and depths ±0.1. Break ${isMoulded ? "other " : ""}sharp edges.`,
    ],
  };
}
