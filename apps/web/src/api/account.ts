import { json } from "./http.ts";

export interface User {
  name: string;
  email: string;
}

export const currentUser = async (): Promise<User | null> =>
  (await json<{ user: User } | null>("/api/auth/get-session"))?.user ?? null;

export const signUp = (body: User & { password: string }) => json<{ user: User }>("/api/auth/sign-up/email", { body });

export const signIn = (body: { email: string; password: string }) =>
  json<{ user: User }>("/api/auth/sign-in/email", { body });

export const signOut = () => json("/api/auth/sign-out", { body: {} });
