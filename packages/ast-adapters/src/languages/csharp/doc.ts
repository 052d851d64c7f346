/** The summary in an XML comment, as plain text. A plain comment is taken whole. */
export function summaryOf(comment: string): string {
  const summary = /<summary>([\s\S]*?)(?:<\/summary>|$)/.exec(comment)?.[1];
  if (summary === undefined) return comment.trimStart().startsWith("<") ? "" : comment;
  return summary
    .replace(/<\w+ (?:cref|name|langword)="(?:\w:)?([^"]*)"\s*\/>/g, "$1")
    .replace(/<[^<>]*>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}
