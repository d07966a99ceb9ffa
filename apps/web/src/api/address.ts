export const addressToken = () => new URLSearchParams(location.hash.slice(1)).get("token") ?? undefined;

/** Where this tab keeps the token that a link's password was exchanged for. */
export const unlockedKey = () => `toolroom.unlocked ${addressToken()}`;

/** The project that the page's address names, and the token that opens it. */
export function addressed(): { id: string; token?: string } {
  const id = new URLSearchParams(location.search).get("id");
  if (!id) throw new Error("This address names no project.");
  return { id, token: sessionStorage.getItem(unlockedKey()) ?? addressToken() };
}
