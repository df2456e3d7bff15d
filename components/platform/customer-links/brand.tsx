import type { ComponentProps, ReactNode } from "react";
import { Panel } from "@/components/base/ui/panel";
import type { Brand } from "@/lib/base/types/letterhead";

/** On white in both themes, as on paper, since most logos are drawn for that. */
export function MerchantLogo({ url, alt = "" }: { url: string; alt?: string }): ReactNode {
  const { pathname, search } = new URL(url);
  return (
    // biome-ignore lint/performance/noImgElement: it is small, and Paydesk has no image optimizer
    <img src={pathname + search} alt={alt} className="h-12 w-auto max-w-48 rounded-md bg-white object-contain p-1" />
  );
}

export function BrandMark({ name, logoUrl }: Brand): ReactNode {
  return (
    <span className="grid justify-items-center gap-2">
      {logoUrl && <MerchantLogo url={logoUrl} />}
      {name}
    </span>
  );
}

export function SupportContact({ supportEmail: email, supportPhone: phone }: Brand): ReactNode {
  if (!email && !phone) return null;
  return (
    <span className="wrap-anywhere flex flex-wrap items-center justify-center gap-x-3">
      Questions?
      {email && (
        <a href={`mailto:${email}`} className="py-1 underline">
          {email}
        </a>
      )}
      {phone && (
        <a href={`tel:${phone.replace("(0)", "").replace(/[^+\d]/g, "")}`} className="py-1 underline">
          {phone}
        </a>
      )}
    </span>
  );
}

type Props = Omit<ComponentProps<typeof Panel>, "brand"> & { brand: Brand };

/** The frame of a customer's page: the merchant's logo and name above it, and how to reach them below. */
export function BrandPanel({ brand, footer, ...panel }: Props): ReactNode {
  const foot = (
    <span className="grid gap-1">
      {footer && <span>{footer}</span>}
      <SupportContact {...brand} />
    </span>
  );
  return <Panel {...panel} brand={<BrandMark {...brand} />} footer={foot} />;
}
