import type { Channel } from "../api/types";
import { Panel } from "../shell/Panel";
import { type Column, Table } from "../shell/Table";
import { channels, reading } from "../words/channels";
import { count, number, sentenceCase } from "../words/text";
import { inFull } from "../words/time";
import { prose } from "../words/units";
import type { Check, CheckedColumn } from "./upload";

const meanings: Record<string, string> = {
  ignore: "Left out",
  time: "Date or time",
  container: "Container",
  ...Object.fromEntries(Object.entries(channels).map(([name, { label }]) => [name, label])),
  latitude: "Latitude",
  longitude: "Longitude",
  temperature: "Other temperature",
};

const nameOf = (column: CheckedColumn) => column.name || `Column ${column.number}`;

function figure({ meaning }: CheckedColumn, value: number | null) {
  if (value === null) return null;
  const channel = meaning === "temperature" ? "cargo1_c" : (meaning as Channel);
  return channel in channels && !channels[channel].states ? reading(channel, value) : number(value, 2);
}

/** What the reader made of the file. A column's meaning can be put right in its row. */
export function Understood({ check, onMeaning }: { check: Check; onMeaning: (column: number, meaning: string) => void }) {
  const columns: Column<CheckedColumn>[] = [
    {
      title: "Column",
      cell: (column) => (
        <>
          {nameOf(column)}
          <small>{[column.example, column.written_unit && `read in ${column.written_unit}`].filter(Boolean).join(", ")}</small>
        </>
      ),
    },
    { title: "Holds", cell: (column) => <Meaning column={column} onChange={(meaning) => onMeaning(column.number, meaning)} /> },
    { title: "Readings", kind: "figure", cell: ({ readings }) => (readings === null ? null : number(readings)) },
    { title: "Lowest", kind: "figure", cell: (column) => figure(column, column.min) },
    { title: "Mean", kind: "figure", cell: (column) => figure(column, column.mean) },
    { title: "Highest", kind: "figure", cell: (column) => figure(column, column.max) },
  ];
  // The table says better what each column is.
  const notes = [...check.reasons, ...check.notes.filter((note) => !note.startsWith("Columns "))];

  return (
    <Panel title="What it holds" class="understood" aside={check.sheet !== null && <span class="muted">Sheet {check.sheet}</span>}>
      <dl>
        <Fact label="Rows" value={`${number(check.rows)}${check.rejected > 0 ? `, of which ${number(check.rejected)} rejected` : ""}`} />
        <Fact label="From" value={inFull(check.first)} />
        <Fact label="To" value={inFull(check.last)} />
        <Fact label="Whose" value={check.container_count > 1 ? count(check.container_count, "container") : whose(check)} />
      </dl>
      {notes.length > 0 && (
        <ul aria-label="What was assumed or left out">
          {notes.map((note) => (
            <li key={note}>{prose(note)}</li>
          ))}
        </ul>
      )}
      <Table columns={columns} items={check.columns} keyOf={(column) => `${column.number}`} />
    </Panel>
  );
}

const whose = (check: Check) => (check.import_problem ? "Not known" : check.containers.join());

const Fact = ({ label, value }: { label: string; value: string }) => (
  <div>
    <dt>{label}</dt>
    <dd>{value}</dd>
  </div>
);

function Meaning({ column, onChange }: { column: CheckedColumn; onChange: (meaning: string) => void }) {
  const meaning = column.meaning ?? "ignore";
  const options = meaning in meanings ? meanings : { ...meanings, [meaning]: sentenceCase(meaning) };
  return (
    <div class="filters">
      <select aria-label={`What ${nameOf(column)} holds`} value={meaning} onChange={(event) => onChange(event.currentTarget.value)}>
        {Object.entries(options).map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}
