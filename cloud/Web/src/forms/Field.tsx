import type { ComponentChildren, InputHTMLAttributes } from "preact";
import { useId } from "preact/hooks";
import { RequestError } from "../api/client";
import { degrees, shownTemperature, typedTemperature } from "../words/units";
import type { Fields } from "./submitted";

interface Labelled {
  label: string;
  name: string;
  hint?: string;
}

function Row({ label, hint, children }: Omit<Labelled, "name"> & { children: (control: { id: string }) => ComponentChildren }) {
  const id = useId();
  const control = { id, "aria-describedby": hint === undefined ? undefined : `${id}-hint` };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children(control)}
      {hint !== undefined && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

type InputProps = Pick<
  InputHTMLAttributes,
  "required" | "maxLength" | "minLength" | "min" | "max" | "step" | "placeholder" | "autocomplete"
>;

/** Give `defaultValue`: the page is drawn anew every second, which would undo the typing in a field with a `value`. */
export function Field({ label, hint, type = "text", ...input }: Labelled & InputProps & { type?: string; defaultValue?: string }) {
  const attributes = { autocomplete: "off", type, ...input } as InputHTMLAttributes;
  return (
    <Row label={label} hint={hint}>
      {(control) => <input {...attributes} {...control} />}
    </Row>
  );
}

export function TextArea({ label, hint, ...area }: Labelled & { required?: boolean; maxLength?: number; defaultValue?: string }) {
  return (
    <Row label={label} hint={hint}>
      {(control) => <textarea rows={3} {...area} {...control} />}
    </Row>
  );
}

interface SelectProps extends Labelled {
  /** The words for each value. */
  options: Record<string, string>;
  defaultValue?: string;
  required?: boolean;
  onChange?: (value: string) => void;
}

export function Select({ label, hint, options, defaultValue, onChange, ...select }: SelectProps) {
  return (
    <Row label={label} hint={hint}>
      {(control) => (
        <select {...select} {...control} onChange={(event) => onChange?.(event.currentTarget.value)}>
          {Object.entries(options).map(([value, words]) => (
            <option key={value} value={value} {...{ defaultSelected: value === defaultValue }}>
              {words}
            </option>
          ))}
        </select>
      )}
    </Row>
  );
}

export const temperatureField = (celsius: number) => `${Math.round(shownTemperature(celsius) * 10) / 10}`;

/** In the user's unit; read it with `celsiusOf`. It is a text field, as a phone's keypad for numbers may have no minus. */
export function TemperatureField({ label, celsius, ...rest }: Labelled & { celsius?: number | null; required?: boolean }) {
  return <Field label={`${label}, ${degrees()}`} defaultValue={celsius == null ? "" : temperatureField(celsius)} maxLength={8} {...rest} />;
}

/** Null when the field is empty. A comma may stand for the point, unless it could be one between thousands. */
export function numberOf(field: Fields, name: string): number | null {
  const text = field(name).trim().replace("−", "-");
  if (text === "") return null;
  if (/^[-+]?(\d+(\.\d*|,\d{1,2})?|[.,]\d{1,2})$/.test(text)) return Number(text.replace(",", "."));
  throw new RequestError(0, `"${text}" is not a number. Write it like -18, 13.3 or 20000.`);
}

export function celsiusOf(field: Fields, name: string): number | null {
  const typed = numberOf(field, name);
  return typed === null ? null : typedTemperature(typed);
}

export function neededCelsius(field: Fields, name: string): number {
  const celsius = celsiusOf(field, name);
  if (celsius === null) throw new RequestError(0, "A temperature is missing.");
  return celsius;
}
