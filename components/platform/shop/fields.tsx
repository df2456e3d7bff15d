import type { ReactNode } from "react";
import { TextField } from "@/components/base/form/fields";
import { Folded } from "@/components/base/form/folded";
import type { ShopColumns } from "@/lib/platform/shop/input";

/** With `earlier`, a link that is renewed keeps what the shop gave the first one. */
export function ShopFields({ earlier }: { earlier?: ShopColumns }): ReactNode {
  return (
    <Folded title="Lead back to your website" fields={/^returnUrl$/} open={Boolean(earlier?.returnUrl)}>
      <TextField
        name="returnUrl"
        label="Return URL"
        inputMode="url"
        placeholder="https://"
        defaultValue={earlier?.returnUrl ?? undefined}
        optional
        hint="Where the customer goes afterwards, whatever the outcome."
      />
      {earlier?.metadata && <input type="hidden" name="metadata" value={JSON.stringify(earlier.metadata)} />}
    </Folded>
  );
}
