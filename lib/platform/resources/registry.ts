import { AppError } from "@/lib/base/errors";
import { isId, kindOf } from "@/lib/base/ids";
import { registry } from "@/lib/base/registry";
import { filtersOf } from "@/lib/platform/lists/query";
import type { ListResource, Records, Resource } from "./types";

export const RESOURCES = registry<Resource>();

export type Kind = Required<Pick<Resource & Records, "label" | "permission">> & Records;

export function allKinds(): Kind[] {
  return RESOURCES.all().flatMap(({ title, permission, records }) =>
    records ? { label: title, permission, ...records } : [],
  );
}

export function kindFor(id: string): Kind | undefined {
  const wanted = kindOf(id);
  return allKinds().find(({ kind }) => kind === wanted);
}

export function allLists(): ListResource[] {
  return RESOURCES.all().filter((resource): resource is ListResource => "list" in resource);
}

/** The list at a page's path, with the filters that the page's address gives it. */
export function listAt(
  path: string,
  query: Record<string, string>,
): ListResource & { filters: Record<string, string> } {
  const id = path.split("/").find(isId);
  const resource = allLists().find((each) => each.path.replace(":id", id ?? ":id") === path);
  if (!resource) throw new AppError("not_found", "There is no such list.");
  return { ...resource, filters: filtersOf(id ? { ...query, id } : query) };
}
