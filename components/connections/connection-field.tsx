"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Options, SelectField } from "@/components/form/fields";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import { FEATURES, type FeatureScope } from "@/lib/connections/features";
import type { Choice, Choices } from "@/lib/lists/choices";
import type { Action } from "@/lib/result";

interface Props {
  search: Action<Choices, string>;
  scope: FeatureScope;
}

/** Asks which connection to use, but only where there is a choice. Until it knows, the server takes the default. */
export function ConnectionField({ search, scope }: Props): ReactNode {
  const [choices, setChoices] = useState<Choice[] | null>(null);

  useEffect(() => {
    let current = true;
    search(scope).then(
      (result) => current && result.ok && setChoices(result.value.items),
      () => {},
    );
    return () => {
      current = false;
    };
  }, [search, scope]);

  if (!choices) return null;
  const [first, second] = choices;
  if (!first) {
    return (
      <div className="order-first">
        <Callout tone="warn">
          No connection to Stitch allows {FEATURES[scope]} yet. An admin can add one in{" "}
          <Link href="/settings/connections" className="link underline">
            Settings
          </Link>
          .
        </Callout>
      </div>
    );
  }
  if (!second) return <input type="hidden" name="connectionId" value={first.id} />;
  return (
    <SelectField name="connectionId" label="Connection">
      <Options labels={Object.fromEntries(choices.map(({ id, label }) => [id, label]))} />
    </SelectField>
  );
}
