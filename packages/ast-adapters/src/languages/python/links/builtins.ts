import { words } from "../../../kit/words.js";

/** The built-in functions and types whose result is never one of the project's values. */
export const PLAIN_RESULTS: ReadonlySet<string> = words(`
  all any ascii bin bool bytearray bytes callable chr complex dict dir filter float format frozenset globals hasattr
  hash hex id input int isinstance issubclass len locals map memoryview oct open ord range repr slice str vars`);

/** The built-ins whose result holds the same items as their argument. */
export const SAME_ITEMS: ReadonlySet<string> = words("frozenset iter list reversed set sorted tuple");

const OTHERS = words(`
  abs aiter anext breakpoint classmethod compile delattr divmod enumerate eval exec exit getattr help max min next
  object pow print property quit round setattr staticmethod sum super type zip Ellipsis NotImplemented
  __builtins__ __debug__ __doc__ __file__ __import__ __loader__ __name__ __package__ __path__ __spec__
  BaseException BaseExceptionGroup Exception ExceptionGroup GeneratorExit KeyboardInterrupt StopAsyncIteration
  StopIteration SystemExit Warning`);

const ERRORS = words(`
  Arithmetic Assertion Attribute BlockingIO BrokenPipe Buffer ChildProcess ConnectionAborted Connection
  ConnectionRefused ConnectionReset EOF Environment FileExists FileNotFound FloatingPoint IO Import Indentation Index
  Interrupted IsADirectory Key Lookup Memory ModuleNotFound Name NotADirectory NotImplemented OS Overflow Permission
  ProcessLookup Recursion Reference Runtime Syntax System Tab Timeout Type UnboundLocal UnicodeDecode UnicodeEncode
  Unicode UnicodeTranslate Value ZeroDivision`);

const WARNINGS = words(
  "Bytes Deprecation Encoding Future Import PendingDeprecation Resource Runtime Syntax Unicode User",
);

/** The names that need no import. */
export const BUILTINS: ReadonlySet<string> = new Set([
  ...PLAIN_RESULTS,
  ...SAME_ITEMS,
  ...OTHERS,
  ...[...ERRORS].map((name) => `${name}Error`),
  ...[...WARNINGS].map((name) => `${name}Warning`),
]);
