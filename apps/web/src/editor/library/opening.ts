import type { Part } from "@toolroom/model";
import { create } from "zustand";

/** Whether the library is open, and on which part: the one to edit, or none for a new one. */
export const useOpening = create<{ opening?: { part?: Part } }>(() => ({}));

export const openLibrary = (part?: Part): void => useOpening.setState({ opening: { part } });

export const closeLibrary = (): void => useOpening.setState({ opening: undefined });
