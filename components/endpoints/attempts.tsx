import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { Section } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { type Attempt, describeAttempt, wasAccepted } from "@/lib/endpoints/types";

export function Attempts({ attempts, zone }: { attempts: Attempt[]; zone: string }): ReactNode {
  return (
    <Section title="Attempts">
      {attempts.length === 0 && <p className="text-soft">None yet.</p>}
      <ol className="grid grid-cols-1 gap-4">
        {attempts.map((attempt) => (
          <li key={attempt.at} className="grid grid-cols-1 gap-2">
            <p className="flex flex-wrap items-center gap-x-3 gap-y-1">
              {wasAccepted(attempt) ? <Badge tone="good">Accepted</Badge> : <Badge tone="bad">Failed</Badge>}
              <span className="wrap-anywhere font-medium">{describeAttempt(attempt)}</span>
              <span className="ml-auto text-soft">
                {attempt.milliseconds} ms · <Time at={new Date(attempt.at)} zone={zone} />
              </span>
            </p>
            {attempt.httpStatus !== null && attempt.text && <CodeBlock>{attempt.text}</CodeBlock>}
          </li>
        ))}
      </ol>
    </Section>
  );
}
