/** The columns of a parameter line that hold its data, and of a field of the directory. */
const DATA = 64;
const FIELD = 8;

/** Stands in a column for a further byte of a letter. */
export const FILLER = "\0";

const [SUBFIGURE, PROPERTY, INSTANCE] = [308, 406, 408];
const NAME_FORM = 15;
/** Pointers to an entity's properties end its parameters. It seldom has more than this. */
const MOST_PROPERTIES = 4;

/** Text is written as its length, `H` and its letters. */
function firstText(parameters: string): string {
  const found = /(\d+)H/.exec(parameters);
  return found ? parameters.slice(found.index + found[0].length).slice(0, Number(found[1])) : "";
}

/** The names of the entities that are part of no other, by their numbers from 1, given the lines of two sections. */
export function igesNames(directory: string[], lines: string[]): Map<number, string> {
  const text = (entity: number, row: number, place: number) =>
    (directory[2 * entity - 2 + row] ?? "").slice(FIELD * place, FIELD * (place + 1));
  const number = (entity: number, row: number, place: number) => Number(text(entity, row, place));
  const parameters = (entity: number) =>
    lines
      .slice(number(entity, 0, 1) - 1, number(entity, 0, 1) - 1 + number(entity, 1, 3))
      .map((line) => line.slice(0, DATA))
      .join("");
  const pointers = (entity: number) =>
    parameters(entity)
      .split(/[,;]/)
      .filter((value) => value.trim())
      .map((value) => (/^\s*\d+\s*$/.test(value) && Number(value) % 2 ? (Number(value) + 1) / 2 : 0));

  function nameOf(entity: number): string {
    const own = pointers(entity);
    if (number(entity, 0, 0) === INSTANCE && number(own[1], 0, 0) === SUBFIGURE) return firstText(parameters(own[1]));
    const property = own
      .slice(-MOST_PROPERTIES)
      .find((other) => number(other, 0, 0) === PROPERTY && number(other, 1, 4) === NAME_FORM);
    return property ? firstText(parameters(property)) : text(entity, 1, 7);
  }

  const names = new Map<number, string>();
  for (let entity = 1; entity <= directory.length / 2; entity++) {
    const isIndependent = Number(text(entity, 0, 8).slice(2, 4)) === 0;
    const name = isIndependent ? nameOf(entity).replaceAll(FILLER, "").trim() : "";
    if (name) names.set(entity, name);
  }
  return names;
}
