import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import { Field, Select, TextArea } from "../forms/Field";
import { zoneName } from "../words/time";

const fromFile = { "": "As the file says" };

const linesOf = (text: string) => text.split("\n").filter((line) => line.trim() !== "");

/** Each line of the columns' field is an option of its own. */
export const optionsOf = (form: HTMLFormElement) =>
  [...new FormData(form)].flatMap(([name, value]) =>
    linesOf(typeof value === "string" ? value : "").map((line): [string, string] => [name, line.trim()]),
  );

/** Writes a column's meaning into the form, where it can be seen and taken back. */
export function setMeaning(form: HTMLFormElement, column: number, meaning: string) {
  const field = form.elements.namedItem("column") as HTMLTextAreaElement;
  field.value = [...linesOf(field.value).filter((line) => line.split("=")[0]?.trim() !== `${column}`), `${column}=${meaning}`].join("\n");
}

interface Props {
  form: RefObject<HTMLFormElement | null>;
  /** The field that the server's refusal names. */
  wanted: string | undefined;
  onChange: () => void;
}

/** Its labels are those that the server's messages use, in OptionWords.cs. */
export function ReadingForm({ form, wanted, onChange }: Props) {
  useEffect(() => {
    const field = form.current?.elements.namedItem(wanted ?? "");
    if (!(field instanceof HTMLElement)) return;
    field.ariaInvalid = "true";
    field.focus();
    return () => field.removeAttribute("aria-invalid");
  }, [form, wanted]);

  function submit(event: Event) {
    event.preventDefault();
    onChange();
  }

  return (
    <form ref={form} class="fields" onChange={onChange} onSubmit={submit}>
      <div class="side-by-side">
        <Field label="Container" name="container" maxLength={64} hint="Whose it is, or which one of several" />
        <Select
          label="Date order"
          name="date_order"
          options={{ ...fromFile, dmy: "Day first (dmy)", mdy: "Month first (mdy)", ymd: "Year first (ymd)" }}
        />
        <Field
          label="Zone"
          name="zone"
          maxLength={64}
          hint={`Of local times, like ${zoneName().replace(/^UTC$/, "Europe/Oslo")} or UTC-05:00`}
        />
        <Select label="Unit" name="unit" options={{ ...fromFile, c: "Celsius (c)", f: "Fahrenheit (f)" }} />
        <Select label="Pressure" name="pressure" options={{ ...fromFile, gauge: "Gauge", absolute: "Absolute" }} />
        <Field label="Sheet" name="sheet" maxLength={64} hint="Of a workbook with several" />
      </div>
      <TextArea label="Columns" name="column" maxLength={4000} hint="One to a line, like 5=suction_psig" />
      <div class="actions">
        <button class="button">Read again</button>
      </div>
    </form>
  );
}
