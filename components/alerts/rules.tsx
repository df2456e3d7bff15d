import type { ReactNode } from "react";
import { Row, Rows } from "@/components/settings/rows";
import { Badge } from "@/components/ui/badge";
import { Section } from "@/components/ui/section";
import type { Mode } from "@/lib/access/types";
import type { RuleView } from "@/lib/alerts/get";
import { TOPIC_WORDS } from "@/lib/alerts/words";
import type { Action } from "@/lib/result";
import { ROLE_WORDS } from "@/lib/team/roles";
import { RuleDialog } from "./rule-dialog";

interface Props {
  mode: Mode;
  rules: RuleView[];
  save?: Action<{ id: string }>;
}

export function AlertRules({ mode, rules, save }: Props): ReactNode {
  return (
    <Section title={`Who gets alerts in ${mode} mode`}>
      <Rows>
        {rules.map(({ recipients, ...rule }) => {
          const to = [...rule.roles.map((role) => ROLE_WORDS[role].label), ...rule.addresses].join(", ");
          return (
            <Row
              key={rule.topic}
              title={TOPIC_WORDS[rule.topic].label}
              badges={
                recipients.length === 0 && <Badge tone={to ? "warn" : "neutral"}>{to ? "Reaches nobody" : "Off"}</Badge>
              }
              text={
                <>
                  {TOPIC_WORDS[rule.topic].when}
                  {to && <span className="mt-0.5 block text-ink">To: {to}</span>}
                </>
              }
            >
              {save && <RuleDialog rule={rule} save={save} />}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
