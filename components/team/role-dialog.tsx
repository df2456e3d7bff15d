"use client";

import type { ReactNode } from "react";
import { DialogForm } from "@/components/form/dialog-form";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import type { Role } from "@/lib/access/types";
import type { Action } from "@/lib/result";
import type { Member } from "@/lib/team/members";
import { RoleField } from "./role-field";

interface Props {
  member: Member;
  roles: Role[];
  /** The member is the one looking. */
  self: boolean;
  change: Action<{ id: string }>;
}

export function RoleDialog({ member, roles, self, change }: Props): ReactNode {
  return (
    <Dialog title={self ? "Change your role" : `Change ${member.name}'s role`} trigger={<Button>Change role</Button>}>
      <DialogForm submit={change} submitLabel="Save" onDone={() => {}}>
        <input type="hidden" name="id" value={member.id} />
        <RoleField roles={roles} initial={member.role} />
        <p className="text-soft">It takes effect at once.{self && " You cannot give yourself back a higher role."}</p>
      </DialogForm>
    </Dialog>
  );
}
