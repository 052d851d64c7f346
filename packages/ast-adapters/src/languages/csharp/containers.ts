import type { Ref } from "@arch-index/model";
import type { LinksBuilder } from "../../kit/links-builder.js";
import { byWord } from "../../kit/words.js";
import { ITEMS } from "../../kit/wrappers.js";

export const TASK = "task";

/** The standard types that hold values of their one type argument. They are known by name. */
export const CONTAINERS: ReadonlyMap<string, string> = byWord(
  Object.entries({
    [TASK]: "Task ValueTask",
    [ITEMS]: `IEnumerable IAsyncEnumerable IQueryable ICollection IList ISet IReadOnlyCollection IReadOnlyList List HashSet
      Collection ObservableCollection Queue Stack Span ReadOnlySpan ImmutableArray ImmutableList`,
  }),
);

/** The container keeps its own type too, since the project may extend it or define one of that name. */
export function holding(links: LinksBuilder, type: Ref, tag: string, contentType: Ref): Ref {
  return links.either(type, links.wrap(tag, links.instance(contentType)));
}
