import { CircleAlert, CircleCheck, CircleSlash, Clock } from "lucide-react";
import type { ReactNode } from "react";
import type { Mode } from "@/lib/base/types/access";
import type { WayBack } from "@/lib/platform/shop/back";

// What customers' pages have in common.

export const DONE = <CircleCheck className="size-10 text-good" strokeWidth={1.5} />;
export const PARTLY = <CircleAlert className="size-10 text-warn" strokeWidth={1.5} />;
export const WAITING = <Clock className="size-10 text-info" strokeWidth={1.5} />;
export const CLOSED = <CircleSlash className="size-10 text-soft" strokeWidth={1.5} />;

export function reassurance(mode: Mode): string {
  return mode === "test"
    ? "This is a test. No real money moves."
    : "You approve this at your own bank, through Stitch.";
}

/** The end of a page's last words, unless it leads somewhere. */
export function mayClose({ back }: { back: WayBack | null }): string {
  return back ? "" : " You can close this page.";
}

/** For someone who closed the provider's page. It claims no outcome, since only the address says that they did. */
export const LEFT = {
  title: "You left before finishing",
  text: "This link still works. Try again when you are ready.",
};

/** For someone whose try was declined or went wrong, while the link stays open. Waiting would not help them. */
export const FAILED = {
  icon: PARTLY,
  title: "That did not go through",
  text: "It was declined, or could not be completed. This link still works, so you can try again.",
};

export interface Heading {
  icon?: ReactNode;
  title: string;
  text: string | null;
}
