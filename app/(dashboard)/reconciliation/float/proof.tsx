import type { ReactNode } from "react";
import { load } from "@/app/_server/load";
import { TextLink } from "@/components/base/ui/link";
import { Section } from "@/components/base/ui/section";
import { DifferenceDialog, OpeningDialog } from "@/components/books/float/dialogs";
import { FloatReading } from "@/components/books/float/reading";
import { FLOAT_PATH } from "@/lib/base/paths";
import { getFloatProof } from "@/lib/books/float/get";
import { type Context, can } from "@/lib/platform/access/context";
import { bookAdjustmentAction } from "./actions";

interface Props {
  ctx: Context;
  day: string;
  /** The page lists the readings itself. */
  listed?: boolean;
}

/** Each float at the end of a day, beside the ledger, with what can be booked. */
export async function FloatProof({ ctx, day, listed }: Props): Promise<ReactNode> {
  const { floats, openingDay, connections } = await load(getFloatProof(ctx, day));
  const form = can(ctx, "reconciliation.write") && { submit: bookAdjustmentAction, openingDay };
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-4">
      {floats.map((float) => (
        <Section
          key={float.connectionId}
          title={`The float at ${float.connectionName}`}
          aside={form && <DifferenceDialog {...form} float={float} />}
        >
          <FloatReading check={float} day={day} zone={ctx.timeZone} />
          {float.offer?.first && (
            <p className="mt-2 text-soft">
              Nothing has been booked on this float yet, so the difference is probably its opening balance.
            </p>
          )}
        </Section>
      ))}
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        {form && <OpeningDialog {...form} connections={connections} floats={floats} />}
        {!listed && <TextLink href={`${FLOAT_PATH}?to=${day}`}>Float readings</TextLink>}
        <TextLink href={`${FLOAT_PATH}/adjustments`}>Adjustments</TextLink>
      </div>
    </div>
  );
}
