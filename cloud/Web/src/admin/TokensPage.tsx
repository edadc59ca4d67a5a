import { send } from "../api/client";
import { FormButton } from "../forms/Dialog";
import { Field } from "../forms/Field";
import type { Fields } from "../forms/submitted";
import { useViewer } from "../session/viewer";
import { Day } from "../shell/Time";
import { typedTime } from "../words/time";
import { AdminList } from "./AdminList";
import { type Grant, GrantFields, grantOf, grantWords } from "./GrantFields";
import { useSecret } from "./Secret";

interface Token extends Grant {
  id: string;
  name: string | null;
  issued: string | null;
  expires: string | null;
}

export function TokensPage() {
  const [secret, { me }] = [useSecret(), useViewer()];

  async function issue(field: Fields) {
    const expires = field("expires") === "" ? undefined : typedTime(`${field("expires")}T23:59`);
    const { token } = await send<{ token: string }>("POST", "/tokens", { name: field("name"), expires, ...grantOf(field) });
    secret.show({
      title: "The new token",
      values: { Token: token },
      advice: "A program sends it in the header Authorization, after Bearer.",
    });
  }

  const revoke = ({ id, name }: Token) => (
    <FormButton
      label="Revoke"
      about={name ?? id}
      title={`Revoke ${name ?? id}?`}
      action="Revoke"
      danger
      onSubmit={() => send("DELETE", `/tokens/${id}`)}
    >
      {me.id === `token:${id}` && <p class="notice">You are signed in with this token.</p>}
      <p>Programs that use it are refused from now on. This cannot be undone.</p>
    </FormButton>
  );

  return (
    <>
      <AdminList<Token>
        title="Tokens"
        about="The keys with which programs use the API."
        route="/tokens"
        empty="There is no token."
        keyOf={({ id }) => id}
        tools={
          <FormButton label="Issue a token" title="Issue a token" action="Issue" onSubmit={issue}>
            <Field label="What it is for" name="name" required maxLength={100} />
            <GrantFields />
            <Field label="Last day" name="expires" type="date" hint="Empty for no end" />
          </FormButton>
        }
        columns={[
          { title: "Name", cell: ({ name }) => name ?? "Not named" },
          { title: "Id", cell: ({ id }) => id },
          { title: "Role", cell: grantWords },
          { title: "Issued", cell: ({ issued }) => issued && <Day at={issued} /> },
          { title: "Expires", cell: ({ expires }) => (expires === null ? "Never" : <Day at={expires} />) },
          { title: "Actions", kind: "tools", cell: revoke },
        ]}
      />
      {secret.dialog}
    </>
  );
}
