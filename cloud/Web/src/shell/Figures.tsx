import "./figures.css";

/** A few headline figures side by side, at the top of a panel. */
export function Figures({ figures }: { figures: { label: string; value: string; detail: string }[] }) {
  return (
    <dl class="headline-figures">
      {figures.map(({ label, value, detail }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> <span class="muted">{detail}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
