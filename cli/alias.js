const ROOT = new URL("..", import.meta.url);

/**
 * A module hook that reads `@/` as the root of the package.
 * @template Context, Resolved
 * @param {string} specifier
 * @param {Context} context
 * @param {(specifier: string, context: Context) => Resolved} next
 */
export function resolve(specifier, context, next) {
  return next(specifier.startsWith("@/") ? new URL(specifier.slice(2), ROOT).href : specifier, context);
}
