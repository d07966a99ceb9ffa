import { createStore, useStore } from "zustand";

/** What each person sets for themselves, and the choices. The first is the usual one. */
export const PREFERENCES = {
  theme: { system: "As the system", light: "Light", dark: "Dark" },
  units: { mm: "Millimetres", in: "Inches" },
};

export type Preferences = { [K in keyof typeof PREFERENCES]: keyof (typeof PREFERENCES)[K] };

const keyOf = (name: string) => `toolroom.${name}`;

function recall<K extends keyof Preferences>(name: K): Preferences[K] {
  const choices = Object.keys(PREFERENCES[name]);
  try {
    return (choices.find((choice) => choice === localStorage.getItem(keyOf(name))) ?? choices[0]) as Preferences[K];
  } catch {
    // The page is being prerendered, or the browser allows no storage.
    return choices[0] as Preferences[K];
  }
}

export const preferences = createStore<Preferences>(() => ({ theme: recall("theme"), units: recall("units") }));

export function prefer(name: keyof Preferences, choice: string): void {
  if (name === "theme") document.documentElement.dataset.theme = choice;
  preferences.setState({ [name]: choice });
  localStorage.setItem(keyOf(name), choice);
}

export const usePreferences = (): Preferences => useStore(preferences);

/** Says now whether the page is dark, and again when that may have changed. Returns a function that stops it. */
export function watchDarkness(listener: (isDark: boolean) => void): () => void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const tell = () => {
    const { theme } = preferences.getState();
    listener(theme === "system" ? system.matches : theme === "dark");
  };
  tell();
  system.addEventListener("change", tell);
  const stop = preferences.subscribe(tell);
  return () => {
    system.removeEventListener("change", tell);
    stop();
  };
}
