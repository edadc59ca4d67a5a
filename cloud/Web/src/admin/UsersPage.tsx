import { send } from "../api/client";
import { FormButton } from "../forms/Dialog";
import { Field } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { useViewer } from "../session/viewer";
import { Day } from "../shell/Time";
import { AdminList, Standing } from "./AdminList";
import { type Grant, GrantFields, grantOf, grantWords } from "./GrantFields";
import { useSecret } from "./Secret";

interface User extends Grant {
  name: string;
  display_name: string | null;
  sign_in: "password" | "oidc";
  added: string;
  revoked: string | null;
}

export function UsersPage() {
  const secret = useSecret();

  async function add(field: Fields) {
    const { name, password } = await send<{ name: string; password: string }>("POST", "/users", { name: field("name"), ...grantOf(field) });
    secret.show({
      title: `Password of ${name}`,
      values: { Username: name, Password: password },
      advice: "They can change it on their account page.",
    });
  }

  return (
    <>
      <AdminList<User>
        title="Users"
        about="The people who may sign in."
        route="/users"
        empty="There is no user yet."
        keyOf={({ name }) => name}
        tools={
          <FormButton label="Add a user" title="Add a user" action="Add" onSubmit={add}>
            <Field label="Username" name="name" required maxLength={100} hint="A password is drawn for them" />
            <GrantFields />
          </FormButton>
        }
        columns={[
          { title: "User", cell: ({ name, display_name }) => display_name ?? name },
          { title: "Role", cell: grantWords },
          { title: "Signs in", cell: ({ sign_in }) => (sign_in === "oidc" ? "At the provider" : "By password") },
          { title: "Standing", cell: ({ revoked }) => <Standing revoked={revoked} /> },
          { title: "Added", cell: ({ added }) => <Day at={added} /> },
          { title: "Actions", kind: "tools", cell: (user) => <UserTools user={user} /> },
        ]}
      />
      {secret.dialog}
    </>
  );
}

function UserTools({ user }: { user: User }) {
  const [route, name] = [`/users/${encodeURIComponent(user.name)}`, user.display_name ?? user.name];
  const own = useViewer().me.id === `user:${user.name}` && <p class="notice">This is your own account. You may shut yourself out.</p>;
  const change = (field: Fields) => send("PATCH", route, { ...grantOf(field), password: field("password") || undefined });

  return user.revoked === null ? (
    <>
      {user.sign_in === "password" && (
        <FormButton label="Change" about={name} title={`Change ${name}`} action="Save" onSubmit={change}>
          {own}
          <GrantFields grant={user} />
          <Field
            label="New password"
            name="password"
            type="password"
            autocomplete="new-password"
            minLength={12}
            hint="At least 12 characters. Leave it empty to keep theirs."
          />
        </FormButton>
      )}
      <FormButton label="Revoke" about={name} title={`Revoke ${name}?`} action="Revoke" danger onSubmit={() => send("DELETE", route)}>
        {own}
        <p>Their sessions end at once. What they did stays in the audit trail.</p>
      </FormButton>
    </>
  ) : (
    <FormButton
      label="Let in again"
      about={name}
      title={`Let ${name} in again?`}
      action="Let in"
      onSubmit={() => send("PATCH", route, { revoked: false })}
    >
      <p>They sign in as before. {grantWords(user)} is still their role.</p>
    </FormButton>
  );
}
