import { containerAddress, Link } from "./address";

export const ContainerLink = ({ id }: { id: string }) => (
  <Link class="id" href={containerAddress(id)}>
    {id}
  </Link>
);
