import { useState } from "preact/hooks";
import { Field, Select } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { sentenceCase } from "../words/text";

export interface Grant {
  role: string;
  customer: string | null;
}

const roles = {
  viewer: "Viewer: sees the whole fleet",
  technician: "Technician: also works on jobs and alerts",
  operator: "Operator: also steers units and enters trips",
  admin: "Admin: also manages access and rules",
  customer: "Customer: sees their own trips",
};

export const grantWords = ({ role, customer }: Grant) => (customer === null ? sentenceCase(role) : `Customer: ${customer}`);

export const grantOf = (field: Fields) => ({ role: field("role"), customer: field("customer") || undefined });

export function GrantFields({ grant }: { grant?: Grant }) {
  const [role, setRole] = useState(grant?.role ?? "viewer");
  return (
    <>
      <Select label="Role" name="role" options={roles} defaultValue={grant?.role} onChange={setRole} />
      {role === "customer" && (
        <Field
          label="Customer"
          name="customer"
          required
          maxLength={200}
          defaultValue={grant?.customer ?? ""}
          hint="As it stands in their trips"
        />
      )}
    </>
  );
}
