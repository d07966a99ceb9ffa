/** Millimetres in each unit that a file can declare. */
export const MILLIMETRES = {
  micron: 0.001,
  millimeter: 1,
  centimeter: 10,
  meter: 1000,
  inch: 25.4,
  foot: 304.8,
} as const;

export type DeclaredUnit = keyof typeof MILLIMETRES;

export const isDeclaredUnit = (name: string): name is DeclaredUnit => Object.hasOwn(MILLIMETRES, name);
