import type { MemberRole, Organisation } from "@toolroom/model";
import { type ComponentProps, useState } from "react";
import type { User } from "../api/account.ts";
import { organisationApi } from "../api/team.ts";
import { Button } from "../ui/Button.tsx";
import { Select } from "../ui/controls.tsx";
import { Failure, Form, Labelled } from "../ui/Form.tsx";
import { Modal } from "../ui/Modal.tsx";
import { Row, Rows } from "../ui/Rows.tsx";
import { useAction, useRemote } from "../ui/remote.ts";
import { Secret } from "../ui/Secret.tsx";
import { TextInput } from "../ui/TextInput.tsx";
import { timeText } from "../ui/When.tsx";

export const ROLE_NAMES: Record<MemberRole, string> = { owner: "Owner", edit: "Editor", view: "Viewer" };

const RoleChoice = (props: Omit<ComponentProps<typeof Select>, "options">) => (
  <Select className="control w-24 shrink-0 px-1" options={Object.entries(ROLE_NAMES)} {...props} />
);

interface Props {
  user: User;
  organisation: Organisation;
  onChanged(): Promise<void>;
  onClose(): void;
}

export function Members({ user, organisation: { id, name, role }, onChanged, onClose }: Props) {
  const api = organisationApi(id);
  const isOwner = role === "owner";
  const members = useRemote(api.members);
  const invitations = useRemote(async () => (isOwner ? api.invitations() : []), role);
  const [made, setMade] = useState<{ id: string; token: string }>();
  const offered = invitations.data?.find((each) => each.id === made?.id);
  const { run, failure } = useAction();
  const change = (work: () => Promise<unknown>) =>
    run(() => work().then(() => Promise.all([onChanged(), members.reload(), invitations.reload()])));

  return (
    <Modal
      title={name}
      about="Owners manage people and the library. Editors design and share. Viewers read and comment."
      onClose={onClose}
    >
      {isOwner && (
        <Labelled label="Organisation's name">
          <TextInput className="control" value={name} onCommit={(text) => change(() => api.rename(text))} />
        </Labelled>
      )}
      <Rows label="Members">
        {members.data?.map((member) => (
          <Row key={member.id} name={member.name} about={member.email}>
            <RoleChoice
              aria-label={`Role of ${member.name}`}
              disabled={!isOwner}
              value={member.role}
              onChange={(value) =>
                (value !== "view" ||
                  confirm(`Make ${member.name} a viewer? The links that they made will be revoked.`)) &&
                change(() => api.setRole(member.id, value))
              }
            />
            {member.id === user.id ? (
              <Button
                look="quiet"
                className="w-18 text-bad"
                onClick={() =>
                  confirm(`Leave ${name}? The links that you made will be revoked.`) &&
                  change(() => api.leave().then(onClose))
                }
              >
                Leave
              </Button>
            ) : (
              <Button
                look="quiet"
                className={`w-18 text-bad ${isOwner ? "" : "invisible"}`}
                onClick={() =>
                  confirm(`Remove ${member.name}? The links that they made will be revoked.`) &&
                  change(() => api.remove(member.id))
                }
              >
                Remove
              </Button>
            )}
          </Row>
        ))}
        {invitations.data?.map((invitation) => (
          <Row
            key={invitation.id}
            name={`Invitation: ${ROLE_NAMES[invitation.role]}`}
            about={`Until ${timeText(invitation.expiresAt)}`}
          >
            <Button look="danger" onClick={() => change(() => api.withdraw(invitation.id))}>
              Withdraw
            </Button>
          </Row>
        ))}
      </Rows>
      {isOwner && (
        <Form
          className="flex items-center gap-2"
          onSend={(field) => change(() => api.invite(field("role") as MemberRole).then(setMade))}
        >
          <RoleChoice name="role" aria-label="Role to invite" defaultValue="edit" />
          <Button type="submit" look="primary">
            Create an invitation
          </Button>
          <span className="text-quiet">It admits one person, for a week.</span>
        </Form>
      )}
      {made && offered && (
        <Secret
          title={`Invitation: ${ROLE_NAMES[offered.role]}`}
          label="Invitation address"
          value={`${location.origin}/#invitation=${made.token}`}
        />
      )}
      <Failure of={failure ?? members.failure} />
    </Modal>
  );
}
