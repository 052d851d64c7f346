import type { EntryConventions } from "@arch-index/model";
import { anyDecorator, MAIN_FUNCTION } from "../../kit/entry-rules.js";

export const entries: EntryConventions = {
  rules: [MAIN_FUNCTION],
  testDecorators: anyDecorator("test *_test rstest test_case bench quickcheck"),
  modifiers: anyDecorator(`cfg cfg_attr doc allow warn deny forbid expect inline cold must_use track_caller deprecated
    target_feature link_name should_panic ignore stable unstable rustc_* rustfmt::* clippy::* diagnostic::* instrument
    async_recursion cached serial case`),
};
