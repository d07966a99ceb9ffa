import { addObject, asOneStep, pinItem, setField } from "@toolroom/document";
import { type CatalogItem, FIRST_MEMBER, ID, LAYOUT_ID, type Part } from "@toolroom/model";
import {
  type AddPart,
  earlyReturn,
  forProduct,
  genericItem,
  type PartDraft,
  resizing,
  returnSprings,
  type SizeChoice,
  springFor,
} from "@toolroom/moulding/editing";
import type { Project } from "./project.ts";

export const itemOf = ({ state }: Project, name: string): CatalogItem => genericItem(state.assembly, name);

/** Adds a set of parts as one undo step. What belongs to an impression is repeated in every cavity of that product. */
export function addParts(
  { doc, state: { assembly } }: Project,
  isPerCavity: boolean,
  make: (add: AddPart) => string,
  member = FIRST_MEMBER,
): string {
  let id = "";
  asOneStep(doc, () => {
    id = make((_, draft) => {
      const item = assembly.item(draft.item);
      if (item) pinItem(doc, item);
      return addObject(
        doc,
        forProduct(
          assembly.of(member),
          isPerCavity && assembly.object(LAYOUT_ID) ? { ...draft, pattern: LAYOUT_ID } : draft,
        ),
      );
    });
  });
  return id;
}

export function resizePart({ doc, state }: Project, part: Part, choice: SizeChoice): void {
  asOneStep(doc, () => {
    if (choice.item.id !== part.item) pinItem(doc, choice.item);
    for (const edit of resizing(state.assembly, part, choice)) setField(doc, ...edit);
  });
}

export const keyPin = ({ doc }: Project, { id }: Part, isKeyed: boolean): void =>
  setField(doc, id, "alterations.head", isKeyed ? "KC" : null);

/** Puts a part where a new one would be. */
export function movePart({ doc }: Project, part: Part, { mates = {}, place = {}, parent }: PartDraft): void {
  asOneStep(doc, () => {
    for (const [id, mate] of Object.entries(mates))
      for (const [key, value] of Object.entries(mate))
        if (value !== undefined && value !== Reflect.get(part.mates[id] ?? {}, key))
          setField(doc, part.id, `mates.${id}.${key}`, value);
    if (place.rz !== undefined) setField(doc, part.id, "place.rz", place.rz);
    if (parent !== undefined && parent !== part.parent) setField(doc, part.id, "parent", parent);
  });
}

export function addSprings(project: Project): void {
  const springs = itemOf(project, "spring");
  const size = springFor(springs, project.state.assembly.value(ID.returnPin, "d") ?? Infinity);
  if (size && springs.subtypes.long) addParts(project, false, (add) => add("", returnSprings(size.name)));
  else
    project.set({
      notice: "No spring in this mould's catalogue goes round its return pins. Add one from the library.",
    });
}

export function addEarlyReturn(project: Project): void {
  addParts(project, false, (add) => earlyReturn(project.state.assembly).map((draft) => add("", draft))[0]);
}
