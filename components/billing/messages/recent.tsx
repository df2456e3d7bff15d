import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/base/ui/badge";
import { TextLink } from "@/components/base/ui/link";
import { Time } from "@/components/base/ui/time";
import { Row, Rows } from "@/components/organizations/settings/rows";
import type { MessageRow } from "@/db/schema/messages";
import { pathOf } from "@/lib/base/paths";
import type { MessageStatus } from "@/lib/base/types/messages";
import { labelOf } from "@/lib/billing/messages/words";

const STATUSES: Record<MessageStatus, [Tone, string]> = {
  queued: ["info", "Waiting"],
  sent: ["good", "Sent"],
  failed: ["bad", "Not delivered"],
  withheld: ["neutral", "Not sent"],
};

export function RecentMessages({ rows, zone }: { rows: MessageRow[]; zone: string }): ReactNode {
  return (
    <Rows>
      {rows.map(({ id, kind, status, detail, recipient, subjectId, createdAt }) => (
        <Row
          key={id}
          title={labelOf(kind)}
          badges={<Badge tone={STATUSES[status][0]}>{STATUSES[status][1]}</Badge>}
          text={[recipient && `To ${recipient}.`, detail].filter(Boolean).join(" ")}
        >
          <TextLink href={pathOf(subjectId)} aria-label={`View: ${labelOf(kind)}`}>
            View
          </TextLink>
          <span className="text-soft">
            <Time at={createdAt} zone={zone} />
          </span>
        </Row>
      ))}
    </Rows>
  );
}
