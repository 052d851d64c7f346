import { ENTRY, type EntryConventions } from "@arch-index/model";
import { anyName, MAIN_FUNCTION, specialMethods } from "../../kit/entry-rules.js";

const TEST = /^(?:Test|Benchmark|Fuzz|Example)(?!\p{Ll})/u;
const SUITE_HOOKS = anyName("SetupSuite SetupTest TearDownSuite TearDownTest");

const isTestFile = (path: string): boolean => path.endsWith("_test.go");

export const entries: EntryConventions = {
  rules: [
    MAIN_FUNCTION,
    { entry: "init", kind: "function", name: anyName("init") },
    { entry: ENTRY.test, kind: "function", name: TEST, where: isTestFile },
    { entry: ENTRY.test, kind: "method", name: TEST, where: isTestFile },
    { entry: ENTRY.testHook, kind: "method", name: SUITE_HOOKS, where: isTestFile },
    specialMethods(/^(?:Unm|M)arshal(?:JSON|Text|Binary|XML|XMLAttr|YAML|TOML|BSON)$/),
    specialMethods(`String GoString Error Unwrap Is As ServeHTTP RoundTrip WriteHeader Len Less Swap Read Write Close
      ReadFrom WriteTo Scan Value LogValue GobEncode GobDecode`),
  ],
};
