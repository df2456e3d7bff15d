"use client";

import { type ReactNode, useState } from "react";
import { AccountFields } from "@/components/beneficiaries/account-fields";
import { Options, SelectField, TextField } from "@/components/form/fields";
import { Shown } from "./credential-fields";

export function PayeeFields(): ReactNode {
  const [kind, setKind] = useState("account");
  return (
    <>
      <SelectField name="payee.kind" label="Payments go to" value={kind} onChange={(e) => setKind(e.target.value)}>
        <Options labels={{ account: "A bank account", merchant: "A Stitch merchant ID" }} />
      </SelectField>
      <Shown when={kind === "account"}>
        <AccountFields prefix="payee." />
      </Shown>
      <Shown when={kind === "merchant"}>
        <TextField
          name="payee.merchantId"
          label="Merchant ID"
          spellCheck={false}
          hint="Linking customers' accounts needs a bank account instead."
        />
      </Shown>
    </>
  );
}
