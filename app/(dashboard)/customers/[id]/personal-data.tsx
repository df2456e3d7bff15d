import type { ReactNode } from "react";
import { DownloadData } from "@/components/customers/download-data";
import { EraseDialog } from "@/components/customers/erase-dialog";
import { Section } from "@/components/ui/section";
import { type Context, can } from "@/lib/access/context";
import type { CustomerDetail } from "@/lib/customers/get";
import { eraseCustomerAction, reviewErasureAction } from "../actions";

export function PersonalData({ ctx, customer }: { ctx: Context; customer: CustomerDetail["customer"] }): ReactNode {
  const { id, name, erasedAt } = customer;
  const [exportable, erasable] = [can(ctx, "customers.export"), can(ctx, "customers.erase") && !erasedAt];
  if (!exportable && !erasable) return null;
  return (
    <Section title="Personal data">
      <p className="mb-3 text-soft">
        {erasedAt
          ? "The download shows what is still held."
          : "For when this customer asks what you hold on them, or asks you to delete it. Both go in the audit log."}
      </p>
      <div className="flex flex-wrap gap-2">
        {exportable && <DownloadData id={id} />}
        {erasable && <EraseDialog id={id} name={name} review={reviewErasureAction} erase={eraseCustomerAction} />}
      </div>
    </Section>
  );
}
