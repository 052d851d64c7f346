/** Helpers that arch-index's own apps share. Other programs should not use them: any release may change them. */
export { messageOf, plural, printable, printableJson, printableSource } from "@arch-index/model";
export { type Bundle, loadBundle } from "./load-bundle.js";
