import { memberContext } from "@/lib/access/member-context";
import { savePolicy } from "@/lib/approvals/policy";
import { listBeneficiaries } from "@/lib/beneficiaries/list";
import { createPayout } from "@/lib/payouts/create";
import type { SampleTools } from "./step";

/** Thresholds of R5 000, and a few payouts that wait for a second person. It comes last, so that it holds up no other sample. */
export async function addSampleApprovals({ ctx }: SampleTools): Promise<void> {
  await savePolicy(ctx, { refund: "5000", payout: "5000", run: "50000" });
  const { rows } = await listBeneficiaries(ctx, {});
  const requests = [
    { by: "sample-finance", to: "Sample Bean Imports", amount: "11250.00", reference: "PO-401" },
    { by: "sample-admin", to: "Sample Properties", amount: "7900.00", reference: "PO-402" },
  ];
  for (const { by, to, ...payout } of requests) {
    const sender = await memberContext(by);
    const beneficiaryId = rows.find(({ name }) => name === to)?.id;
    if (sender)
      await createPayout(
        { ...sender, mode: "test" },
        { ...payout, beneficiaryId, idempotencyKey: `sample-${payout.reference}` },
      );
  }
}
