/** Handles a form here, with its fields by name. They are read only now, so it does not matter how a password manager filled them. */
export const submitted = (act: (field: (name: string) => string, form: HTMLFormElement) => void) => (event: Event) => {
  event.preventDefault();
  const form = event.currentTarget as HTMLFormElement;
  act((name) => (form.elements.namedItem(name) as HTMLInputElement).value, form);
};
