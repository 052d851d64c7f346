/** An echo, a directive with arguments, a block of PHP, or a component's tag. */
const BLADE = /\{\{|\{!!|@\w+ ?\(|@php\b|<x-/;
/** A member, or a name that is called or has a member taken. A dot before it means JavaScript. */
const NAME = /(?<=->|::)\w+|(?<![\w$@.])\w+(?=\(|::)/g;

/** The names that the text around PHP may use, if it is a Blade template. */
export function namesInTemplate(text: string): { name: string; offset: number }[] {
  return BLADE.test(text) ? Array.from(text.matchAll(NAME), ({ 0: name, index }) => ({ name, offset: index })) : [];
}
