import type { ReactNode } from "react";
import { Badge } from "@/components/base/ui/badge";
import { Row, Rows } from "@/components/organizations/settings/rows";
import type { KindView } from "@/lib/billing/messages/get";
import { describeSchedule, KIND_WORDS } from "@/lib/billing/messages/words";
import { type KindActions, KindDialog } from "./kind-dialog";

const BADGES = { off: "Off", manual: "On request", on: "On" };

export function Kinds({ kinds, actions }: { kinds: KindView[]; actions?: KindActions }): ReactNode {
  return (
    <Rows>
      {kinds.map((view) => {
        const { kind, sending, reminderDays } = view;
        const schedule = kind === "reminder" && sending === "on" ? ` ${describeSchedule(reminderDays)}` : "";
        return (
          <Row
            key={kind}
            title={KIND_WORDS[kind].label}
            badges={<Badge tone={sending === "off" ? "neutral" : "good"}>{BADGES[sending]}</Badge>}
            text={KIND_WORDS[kind].when + schedule}
          >
            {actions && <KindDialog view={view} {...actions} />}
          </Row>
        );
      })}
    </Rows>
  );
}
