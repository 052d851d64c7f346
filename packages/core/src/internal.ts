/** Helpers that arch-index's own apps share. Other programs should not use them: any release may change them. */
export {
  describeSparse,
  describeUnread,
  isRecord,
  messageOf,
  plural,
  printable,
  printableJson,
  printableSource,
  summarizeGaps,
} from "@arch-index/model";
export { onStopSignal } from "@arch-index/processes";
export { type Bundle, loadBundle } from "./load-bundle.js";
