import { Link } from "./address";

interface Tab {
  label: string;
  href: string;
  current: boolean;
}

export function Tabs({ label, tabs, class: name = "" }: { label: string; tabs: Tab[]; class?: string }) {
  return (
    <nav class={`tabs ${name}`} aria-label={label}>
      {tabs.map(({ label, href, current }) => (
        <Link key={href} href={href} aria-current={current ? "page" : undefined}>
          {label}
        </Link>
      ))}
    </nav>
  );
}
