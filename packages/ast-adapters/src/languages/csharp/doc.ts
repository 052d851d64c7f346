import { commentAbove } from "../../kit/comments.js";
import type { Source } from "../../kit/source.js";

/** The summary in the XML comment above `offset`, as plain text. A plain comment is taken whole. */
export function docAbove(source: Source, offset: number): string {
  const comment = commentAbove(source, offset, /^\/\/+/);
  const summary = /<summary>([\s\S]*?)(?:<\/summary>|$)/.exec(comment)?.[1];
  if (summary === undefined) return comment.trimStart().startsWith("<") ? "" : comment;
  return summary
    .replace(/<\w+ (?:cref|name|langword)="(?:\w:)?([^"]*)"\s*\/>/g, "$1")
    .replace(/<[^<>]*>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}
