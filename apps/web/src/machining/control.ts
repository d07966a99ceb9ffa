import { CONTROLS, type PostName } from "@toolroom/model";

/** The control is the shop's, not the mould's, so it stays with the browser. */
const REMEMBERED = "toolroom-control";

export const isPost = (name: string | null): name is PostName => name !== null && Object.hasOwn(CONTROLS, name);

export function rememberedControl(): PostName {
  const name = localStorage.getItem(REMEMBERED);
  return isPost(name) ? name : "linuxcnc";
}

export const rememberControl = (name: string): void => localStorage.setItem(REMEMBERED, name);
