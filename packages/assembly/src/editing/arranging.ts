import {
  copyIdOf,
  formatNumber,
  frameOf,
  InputError,
  LAYOUT_ID,
  localId,
  memberId,
  objectIdOf,
  PRODUCT_ID,
  placeDirection,
  placePoint,
  SHARED_INSERTS_ID,
  type Vec3,
} from "@toolroom/model";
import type { Assembly } from "../assembly.ts";

/** A value of a layout, as a person would set it. */
export type LayoutEdit = [layout: string, key: string, value: string];

/** Where each of a product's pairs of inserts lies: its gates, with the layout's turn taken out, and which way it faces. */
function placesIn(own: Assembly, turn: number) {
  const [x = 0, y = 0, side = 0] = own.values(LAYOUT_ID, "gate_x", "gate_y", "side");
  const unturned = frameOf([0, 0, 0], [0, 0, -turn]);
  return (own.copies(SHARED_INSERTS_ID) ?? own.copies(LAYOUT_ID) ?? []).map(({ frame }) => ({
    at: placePoint(unturned, placePoint(frame, [x, y, 0])),
    isOnRight: placeDirection(unturned, placeDirection(frame, frameOf([0, 0, 0], [0, 0, side]).x))[0] < 0,
  }));
}

/**
 * What moves the cavity of a product or a part by `shift`, in the mould's plan: along its row to the nearest millimetre,
 * and into another row once it is across a lane's middle. All others are pinned where they are.
 */
export function cavityMoved(assembly: Assembly, instance: string, shift: Vec3): LayoutEdit[] {
  const [member, layout] = [assembly.ownerOf(instance), assembly.object(LAYOUT_ID)];
  const object = assembly.object(objectIdOf(instance));
  const pattern = localId(object?.type === "part" ? (object.pattern ?? "") : (object?.id ?? ""));
  if (
    member === undefined ||
    layout?.type !== "feature" ||
    ![PRODUCT_ID, LAYOUT_ID, SHARED_INSERTS_ID].includes(pattern)
  )
    throw new InputError("Drag a product, or one of its inserts");
  const [turn = 0, apart = 0, disc = 0] = assembly.values(LAYOUT_ID, "turn", "land_apart", "land_disc");
  const all = assembly.members().map((own) => ({ own, places: placesIn(own, turn) }));
  if (all.flatMap(({ places }) => places).length < 2) throw new InputError("A single cavity stays at the sprue");
  if (disc > 0) throw new InputError("Cavities in a circle are evenly spaced. Arrange them in rows to drag them");

  const share = pattern === SHARED_INSERTS_ID ? 1 : (assembly.of(member).value(LAYOUT_ID, "share") ?? 1);
  const moved = Math.floor((Number(copyIdOf(instance)?.slice(1) ?? 1) - 1) / share);
  const [dx, dy] = placeDirection(frameOf([0, 0, 0], [0, 0, -turn]), shift);
  const rowAt = (x: number, isOnRight = x > (Math.sign(x) * apart) / 2) =>
    (apart > 0 && x < 0 ? 3 : 1) + Number(!isOnRight);
  return [
    [LAYOUT_ID, "turn", formatNumber(turn)],
    [LAYOUT_ID, "lanes", apart > 0 ? "2" : "1"],
    ...all.flatMap(({ own, places }) =>
      places.flatMap(({ at: [x, y], isOnRight }, i): LayoutEdit[] => {
        const [id, isMoved] = [memberId(own.member, LAYOUT_ID), own.member === member && i === moved];
        return [
          [id, `along_${i + 1}`, formatNumber(isMoved ? Math.round(y + dy) : y)],
          [id, `row_${i + 1}`, String(isMoved ? rowAt(x + dx) : rowAt(x, isOnRight))],
        ];
      }),
    ),
  ];
}

/** The fields that hold where people have put the cavities. */
export const placedByHand = (assembly: Assembly): [id: string, path: string][] =>
  assembly.members().flatMap((own) => {
    const { id = "", edited = [] } = own.object(LAYOUT_ID) ?? {};
    return edited
      .filter((path) => /^params\.((along|row)_\d+|lanes)$/.test(path))
      .map((path): [string, string] => [id, path]);
  });
