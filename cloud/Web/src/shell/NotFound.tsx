import { Link, useTitle } from "./address";

export function NotFound({ title, detail }: { title: string; detail: string }) {
  useTitle(title);
  return (
    <div class="panel card">
      <h1>{title}</h1>
      <p>{detail}</p>
      <p>
        <Link href="/">Go to the fleet</Link>
      </p>
    </div>
  );
}
