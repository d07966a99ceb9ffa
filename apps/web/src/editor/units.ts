import { formatNumber, type Unit, type Vec3 } from "@toolroom/model";

export const UNIT_NAMES: Record<Unit, string> = { mm: "Millimetres", cm: "Centimetres", m: "Metres", in: "Inches" };
export const ALL_UNITS = Object.keys(UNIT_NAMES) as Unit[];

export const sizeText = (size: Vec3): string => size.map((mm) => formatNumber(mm, mm < 1 ? 3 : 1)).join(" × ");
