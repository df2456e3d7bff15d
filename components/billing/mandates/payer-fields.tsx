"use client";

import { type ReactNode, useState } from "react";
import { Options, Pair, SelectField, TextField } from "@/components/base/form/fields";
import { Folded } from "@/components/base/form/folded";
import { bankName } from "@/lib/base/banks";
import { DEBICHECK_BANKS } from "@/lib/base/types/mandates";

const DOCUMENTS = { id: "South African ID", passport: "Passport", residence: "Temporary residence" };

/** What the bank knows the customer by. */
export function PayerFields({ kind }: { kind: "debicheck" | "capitec" }): ReactNode {
  const [document, setDocument] = useState("id");
  const phone = <TextField name="phone" label="Phone" type="tel" hint="If blank, the customer's own." />;
  const account = <TextField name="accountNumber" label="Account number" inputMode="numeric" />;
  return (
    <Folded title="Identity and account" fields={/^(name|phone|document|bank|account)/} open={kind === "capitec"}>
      <p className="text-soft">
        {kind === "capitec"
          ? "Give at least one, as Capitec knows it."
          : "Stitch asks the customer for whatever you leave out."}
      </p>
      {kind === "capitec" ? (
        <>
          <TextField name="documentNumber" label="ID number" inputMode="numeric" />
          <Pair>
            {phone}
            {account}
          </Pair>
        </>
      ) : (
        <>
          <Pair>
            <TextField name="name" label="Account holder" hint="If blank, the customer's name." />
            {phone}
          </Pair>
          <Pair>
            <SelectField name="documentType" label="Document" value={document} onChange={setDocument}>
              <Options labels={DOCUMENTS} />
            </SelectField>
            <TextField name="documentNumber" label={document === "id" ? "ID number" : "Document number"} />
          </Pair>
          {document === "passport" && (
            <TextField name="documentCountry" label="Issuing country" hint="Two letters, such as ZW." />
          )}
          <Pair>
            <SelectField name="bank" label="Bank">
              <option value="">Not known</option>
              <Options labels={Object.fromEntries(DEBICHECK_BANKS.map((id) => [id, bankName(id)]))} />
            </SelectField>
            <SelectField name="accountType" label="Account type">
              <Options labels={{ current: "Current", savings: "Savings" }} />
            </SelectField>
          </Pair>
          {account}
        </>
      )}
    </Folded>
  );
}
