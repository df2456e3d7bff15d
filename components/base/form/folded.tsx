"use client";

import { type ReactNode, use, useState } from "react";
import { ErrorsContext } from "./fields";

interface Props {
  title: string;
  fields: RegExp;
  open?: boolean;
  children: ReactNode;
}

/** Fields that most people leave alone. They open by themselves if one of them is wrong. */
export function Folded({ title, fields, open, children }: Props): ReactNode {
  const wrong = Object.keys(use(ErrorsContext)).some((name) => fields.test(name));
  const [opened, setOpened] = useState(open ?? false);
  return (
    <details
      open={opened || wrong}
      onToggle={(event) => setOpened(event.currentTarget.open)}
      className="rounded-lg border"
    >
      <summary className="cursor-pointer px-3 py-2 font-medium">{title}</summary>
      <div className="grid gap-4 p-3 pt-1">{children}</div>
    </details>
  );
}
