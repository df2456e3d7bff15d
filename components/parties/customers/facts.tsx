import type { FactList } from "@/components/base/ui/facts";
import { shopFacts } from "@/components/platform/shop/facts";
import type { Details } from "@/lib/parties/customers/rules";

export function customerFacts({ reference, email, phone, address, vatNumber, metadata }: Details): FactList {
  return {
    Reference: reference,
    Email: email,
    Phone: phone,
    Address: address && <span className="whitespace-pre-line">{address}</span>,
    "VAT number": vatNumber,
    ...shopFacts({ metadata }),
  };
}
