"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { TextField } from "@/components/form/fields";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { Dialog } from "@/components/ui/dialog";
import type { Role } from "@/lib/access/types";
import type { Action } from "@/lib/result";
import { INVITATION_DAYS } from "@/lib/team/roles";
import type { IssuedInvitation } from "@/lib/team/types";
import { RoleField } from "./role-field";

export function InviteDialog({ invite, roles }: { invite: Action<IssuedInvitation>; roles: Role[] }): ReactNode {
  return (
    <Dialog
      title="Invite a colleague"
      trigger={
        <Button variant="primary">
          <Plus /> Invite
        </Button>
      }
    >
      <DialogForm submit={invite} submitLabel="Create link" showResult={showLink}>
        <TextField name="email" label="Email address" type="email" hint="The one that they sign in with." />
        <RoleField roles={roles} initial="viewer" />
      </DialogForm>
    </Dialog>
  );
}

interface ReissueProps {
  reissue: Action<IssuedInvitation>;
  id: string;
  email: string;
}

export function ReissueDialog({ reissue, id, email }: ReissueProps): ReactNode {
  return (
    <Dialog title="New invitation link" trigger={<Button>New link</Button>}>
      <DialogForm submit={reissue} submitLabel="Create link" showResult={showLink}>
        <input type="hidden" name="id" value={id} />
        <p>The earlier link for {email} will stop working.</p>
      </DialogForm>
    </Dialog>
  );
}

function showLink({ email, url }: IssuedInvitation): ReactNode {
  return (
    <>
      <p>
        Send this link to <strong className="font-semibold">{email}</strong> yourself: Paydesk does not email it.
      </p>
      <div className="flex gap-2">
        <input
          readOnly
          value={url}
          aria-label="Invitation link"
          className="control h-8 text-ellipsis bg-subtle font-mono sm:text-xs"
        />
        <CopyButton text={url} label="Copy link" />
      </div>
      <p className="text-soft">It is shown only now. It works once, for that address, for {INVITATION_DAYS} days.</p>
    </>
  );
}
