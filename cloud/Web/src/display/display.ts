const choices = { unit: ["c", "f"], zone: ["local", "utc"], theme: ["system", "light", "dark"] } as const;

/** How this browser's user wants to see things. The server knows nothing of it: the API is always in °C and UTC. */
export type Display = { [Name in keyof typeof choices]: (typeof choices)[Name][number] };

const storageKey = "reefer-display";
const formatVersion = 1;

function stored(): Display {
  let kept: Partial<Record<keyof Display, unknown>> = {};
  try {
    kept = { ...(JSON.parse(localStorage.getItem(storageKey) ?? "{}") as object) };
  } catch {
    // Storage is switched off, or holds something else. The usual choices serve.
  }
  const choose = <T>(options: readonly [T, ...T[]], value: unknown) => options.find((option) => option === value) ?? options[0];
  return { unit: choose(choices.unit, kept.unit), zone: choose(choices.zone, kept.zone), theme: choose(choices.theme, kept.theme) };
}

export let display = stored();
document.documentElement.dataset.theme = display.theme;

export function changeDisplay(change: Partial<Display>) {
  display = { ...display, ...change };
  document.documentElement.dataset.theme = display.theme;
  try {
    localStorage.setItem(storageKey, JSON.stringify({ version: formatVersion, ...display }));
  } catch {
    // The choice then lasts until the page is loaded again.
  }
}
