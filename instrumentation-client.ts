import { announceNavigation } from "@/components/shell/navigation-events";

/** Next.js calls this as any navigation starts: a link, the router, or the browser's Back and Forward. */
export const onRouterTransitionStart = announceNavigation;
