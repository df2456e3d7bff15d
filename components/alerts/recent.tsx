import type { ReactNode } from "react";
import { Row, Rows } from "@/components/settings/rows";
import { Badge, type Tone } from "@/components/ui/badge";
import { Link } from "@/components/ui/link";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { AlertView } from "@/lib/alerts/get";
import type { DeliveryState, Unsent } from "@/lib/alerts/types";

/** Worst first: an alert's badge is that of its worst delivery. */
const STATES: { state: DeliveryState; tone: Tone; label: string; lead: string; next?: string }[] = [
  { state: "failed", tone: "bad", label: "Failed", lead: "Never sent to", next: "Tell whoever runs Paydesk." },
  {
    state: "retrying",
    tone: "warn",
    label: "Retrying",
    lead: "Not yet sent to",
    next: "Paydesk tries for a day; if this stays, tell whoever runs it.",
  },
  { state: "queued", tone: "info", label: "Sending", lead: "On its way to" },
  { state: "sent", tone: "good", label: "Sent", lead: "To" },
  { state: "withdrawn", tone: "neutral", label: "Not needed", lead: "Resolved before it could go to" },
];

const UNSENT: Record<Unsent, string> = {
  no_smtp: "Email was not set up.",
  nobody: "Nobody was set to get this kind of alert.",
};

export function RecentAlerts({ alerts, zone }: { alerts: AlertView[]; zone: string }): ReactNode {
  return (
    <Section title="Recent alerts">
      {alerts.length === 0 ? (
        <p className="text-soft">None yet. An alert goes out about a minute after something needs attention.</p>
      ) : (
        <Rows>
          {alerts.map((alert) => (
            <AlertRow key={alert.id} alert={alert} zone={zone} />
          ))}
        </Rows>
      )}
    </Section>
  );
}

function AlertRow({ alert, zone }: { alert: AlertView; zone: string }): ReactNode {
  const groups = STATES.map((words) => ({
    ...words,
    deliveries: alert.deliveries.filter(({ state }) => state === words.state),
  })).filter(({ deliveries }) => deliveries.length > 0);
  const [worst] = groups;
  return (
    <Row
      title={alert.title}
      badges={<Badge tone={worst?.tone ?? "neutral"}>{worst?.label ?? "Not sent"}</Badge>}
      text={
        alert.unsent
          ? UNSENT[alert.unsent]
          : groups.map(({ state, lead, next, deliveries }) => (
              <span key={state} className="block">
                {lead} {deliveries.map(({ recipient }) => recipient).join(", ")}.{" "}
                {[...new Set(deliveries.map(({ error }) => error)), next].filter(Boolean).join(" ")}
              </span>
            ))
      }
    >
      {alert.topic !== "test" && (
        <Link href={alert.path} className="link" aria-label={`View: ${alert.title}`}>
          View
        </Link>
      )}
      <span className="text-soft">
        <Time at={alert.createdAt} zone={zone} />
      </span>
    </Row>
  );
}
