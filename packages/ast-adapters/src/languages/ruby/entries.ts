import { ENTRY, type EntryConventions, isTestCode } from "@arch-index/model";
import { anyName, protocols, specialMethods } from "../../kit/entry-rules.js";

const OPERATOR = /^[^\p{L}_]+$/u;

export const entries: EntryConventions = {
  rules: [
    { entry: ENTRY.test, kind: "method", name: anyName("test_*"), where: isTestCode },
    { entry: ENTRY.testHook, kind: "method", name: anyName("setup teardown"), where: isTestCode },
    specialMethods(OPERATOR),
    specialMethods(`to_s to_str to_ary to_hash to_proc to_int to_path to_json as_json to_param inspect eql? hash coerce
      deconstruct deconstruct_keys method_missing respond_to_missing? const_missing initialize_copy initialize_dup
      initialize_clone marshal_dump marshal_load included extended prepended inherited method_added`),
    ...protocols({
      Enumerable: "each",
      "*Job *Worker": "perform",
      Migration: "change up down",
      "*Validator": "validate validate_each",
    }),
  ],
  constructorName: "initialize",
};
