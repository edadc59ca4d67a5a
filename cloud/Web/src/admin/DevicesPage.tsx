import { send } from "../api/client";
import { FormButton } from "../forms/Dialog";
import { Field } from "../forms/Field";
import { ContainerLink } from "../shell/ContainerLink";
import { Day } from "../shell/Time";
import { AdminList, Standing } from "./AdminList";
import { useSecret } from "./Secret";

interface Device {
  container: string;
  issued: string | null;
  revoked: string | null;
}

export function DevicesPage() {
  const secret = useSecret();

  async function issue(container: string, replace: boolean) {
    const made = await send<{ container: string; username: string; password: string }>("POST", "/devices", { container, replace });
    const values = { Username: made.username, Password: made.password };
    secret.show({ title: `Credentials of ${made.container}`, values, advice: "They go under uplink in the agent's configuration." });
  }

  const tools = ({ container, revoked }: Device) => (
    <>
      <FormButton
        label="New password"
        about={`for ${container}`}
        title={`Give ${container} a new password?`}
        action="Issue"
        onSubmit={() => issue(container, true)}
      >
        <p>The old one stops working at once. The unit keeps cooling, and keeps its samples until it can sign in again.</p>
      </FormButton>
      {revoked === null && (
        <FormButton
          label="Revoke"
          about={container}
          title={`Revoke ${container}?`}
          action="Revoke"
          danger
          onSubmit={() => send("DELETE", `/devices/${container}`)}
        >
          <p>Its unit can no longer send samples or take orders. Its history stays.</p>
        </FormButton>
      )}
    </>
  );

  return (
    <>
      <AdminList<Device>
        title="Devices"
        about="The units that may send, each with a password of its own."
        route="/devices"
        empty="No unit is enrolled yet."
        keyOf={({ container }) => container}
        tools={
          <FormButton
            label="Enrol a container"
            title="Enrol a container"
            action="Enrol"
            onSubmit={(field) => issue(field("container"), false)}
          >
            <Field
              label="Container number"
              name="container"
              required
              maxLength={32}
              hint="Four letters and seven digits, like CSQU3054383"
            />
          </FormButton>
        }
        columns={[
          {
            title: "Container",
            cell: ({ container }) => <ContainerLink id={container} />,
          },
          { title: "Standing", cell: ({ revoked }) => <Standing revoked={revoked} /> },
          { title: "Password from", cell: ({ issued }) => issued && <Day at={issued} /> },
          { title: "Actions", kind: "tools", cell: tools },
        ]}
      />
      {secret.dialog}
    </>
  );
}
