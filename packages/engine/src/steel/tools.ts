import {
  type Box,
  boxesOverlap,
  type Form,
  type Frame,
  formBox,
  invert,
  type Pocket,
  placeBox,
  SKIN,
} from "@toolroom/model";

/** Joins bores that follow each other on one axis, which spares the kernel a union, and inclined ones a skin between them. */
function joinBores(forms: Form[]): Form[] {
  const joined: Form[] = [];
  for (const form of forms) {
    const last = joined.at(-1);
    const follows =
      last?.kind === "round" &&
      form.kind === "round" &&
      JSON.stringify(last.frame) === JSON.stringify(form.frame) &&
      last.x === form.x &&
      last.y === form.y;
    if (follows && last.profile.at(-1)?.[1] === form.profile[0][1])
      joined[joined.length - 1] = { ...last, fit: last.fit ?? form.fit, profile: [...last.profile, ...form.profile] };
    else joined.push(form);
  }
  return joined;
}

/**
 * A straight bore that reaches a face of its host ends 1 mm outside it. So a longer pin or screw
 * does not recut a plate that it only passes through, and the kernel is spared coplanar faces.
 */
function runOut(form: Form, { min, max }: Box): Form {
  if (form.kind !== "round" || form.frame || form.profile.length > 2 || form.profile[0][0] !== form.profile[1][0])
    return form;
  const [[diameter, from], [, to]] = form.profile;
  const ends = [from <= min[2] + SKIN ? min[2] - 1 : from, to >= max[2] - SKIN ? max[2] + 1 : to];
  return { ...form, profile: ends.map((z) => [diameter, z]) };
}

/** Forms as the kernel is to take them from a blank. `steel` are boxes round what it has within `box`. */
export function toolsFor(forms: Form[], frame: Frame, box: Box, steel: Box[]): Pocket[] {
  const extent = placeBox(invert(frame), box);
  // Boxes in mould coordinates are loose round a turned part, and a neighbour's pocket would spoil its cache key.
  const near = forms.filter(
    (form) =>
      boxesOverlap(formBox(form), extent) && steel.some((each) => boxesOverlap(placeBox(frame, formBox(form)), each)),
  );
  return joinBores(near.map((form) => runOut(form, extent))).map((form) => ({ form, frame }));
}

/** mm that a pin is left long for grinding. */
const GRINDING = 0.5;

/** A pin's form before its tip is ground to the product. A tip that only grazed the face would fail an exact boolean. */
export function overlong(form: Form, tip: number): Form {
  const longer = (z: number) => (z < tip - SKIN ? z : z + GRINDING);
  if (form.frame) return form;
  if (form.kind === "round") return { ...form, profile: form.profile.map(([d, z]) => [d, longer(z)]) };
  return form.kind === "block" ? { ...form, to: longer(form.to) } : form;
}
