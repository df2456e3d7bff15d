"use client";

import { type ReactNode, useState } from "react";
import { SelectField } from "@/components/form/fields";
import type { Role } from "@/lib/access/types";
import { ROLE_WORDS } from "@/lib/team/roles";

/** Chooses a role, and says what it allows. */
export function RoleField({ roles, initial }: { roles: Role[]; initial: Role }): ReactNode {
  const [role, setRole] = useState(initial);
  return (
    <SelectField
      name="role"
      label="Role"
      hint={ROLE_WORDS[role].can}
      value={role}
      onChange={(event) => setRole(event.target.value as Role)}
    >
      {roles.map((choice) => (
        <option key={choice} value={choice}>
          {ROLE_WORDS[choice].label}
        </option>
      ))}
    </SelectField>
  );
}
