import { ENTRY, type EntryConventions } from "@arch-index/model";
import { anyDecorator, anyName, MAIN_FUNCTION, protocols, specialMethods } from "../../kit/entry-rules.js";

export const entries: EntryConventions = {
  rules: [
    { ...MAIN_FUNCTION, kind: "method" },
    { entry: ENTRY.test, kind: "method", name: anyName("test*"), base: anyName("*TestCase") },
    specialMethods(`toString equals hashCode clone finalize readObject writeObject readResolve writeReplace
      readObjectNoData`),
    // `@Override` is optional.
    ...protocols({
      "Runnable Thread TimerTask": "run",
      Callable: "call",
      Comparable: "compareTo",
      Comparator: "compare",
      "Closeable AutoCloseable": "close",
      Iterable: "iterator",
      Iterator: "hasNext next",
      "*Servlet": "doGet doPost doPut doDelete service init destroy",
      "*TestCase": "setUp tearDown",
    }),
  ],
  testDecorators: anyDecorator("Test ParameterizedTest RepeatedTest TestFactory TestTemplate"),
  modifiers:
    anyDecorator(`Override Deprecated Suppress* SafeVarargs FunctionalInterface Serial Generated Target Retention
    Documented Inherited Repeatable *Null* *null Contract Pure CheckReturnValue CanIgnoreReturnValue VisibleFor* Beta
    Experimental Internal Immutable *ThreadSafe GuardedBy Since API RequiresApi TargetApi *Thread CallSuper
    Data Value Getter Setter With Accessors *Builder Builder.* *ArgsConstructor ToString* EqualsAndHashCode* Field*
    UtilityClass SneakyThrows Synchronized Jacksonized Slf4j XSlf4j Log Log4j* CommonsLog
    Transactional Async Cache* Caching Retryable Timed Valid* PreAuthorize PostAuthorize Secured RolesAllowed PermitAll
    Api* Operation Tag Tags Schema Parameter Parameters Hidden SecurityRequirement
    ResponseBody ResponseStatus CrossOrigin Produces Consumes Order Primary Lazy Scope Profile Qualifier Conditional* Enable*
    Table Column JoinColumn Transient Query Modifying Select Insert Update Delete Options Results
    JsonIgnore* JsonInclude JsonFormat JsonPropertyOrder DisplayName Disabled Ignore Timeout *Source`),
};
