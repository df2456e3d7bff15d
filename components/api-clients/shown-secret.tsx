import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { CodeBlock } from "@/components/ui/code-block";
import { CopyButton, CopyText } from "@/components/ui/copy";
import type { IssuedSecret } from "@/lib/api-clients/types";

export function ShownSecret({ id, secret }: IssuedSecret): ReactNode {
  return (
    <>
      <Callout tone="warn" title="Copy the secret now">
        Paydesk keeps only its hash, and cannot show it again. If you lose it, rotate the secret.
      </Callout>
      <div>
        <p className="font-medium">Client ID</p>
        <CopyText text={id} />
      </div>
      <div className="grid gap-1">
        <p className="font-medium">Client secret</p>
        <CodeBlock>{secret}</CodeBlock>
      </div>
      <div>
        <CopyButton text={secret} label="Copy secret" />
      </div>
    </>
  );
}
