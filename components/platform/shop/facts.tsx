import type { FactList } from "@/components/base/ui/facts";
import type { ShopColumns } from "@/lib/platform/shop/input";

export function shopFacts({ returnUrl, metadata }: Partial<ShopColumns>): FactList {
  const entries = Object.entries(metadata ?? {});
  return {
    "Return URL": returnUrl,
    Metadata: entries.length > 0 && (
      <ul className="font-mono text-xs leading-5">
        {entries.map(([key, value]) => (
          <li key={key}>
            <span className="text-soft">{key}:</span> {value}
          </li>
        ))}
      </ul>
    ),
  };
}
