import type { EntryConventions } from "@arch-index/model";
import { anyDecorator, anyName, MAIN_FUNCTION, protocols, specialMethods } from "../../kit/entry-rules.js";

/** An attribute may be written with or without the suffix of its class. */
function anyAttribute(list: string): RegExp {
  return anyDecorator(list.replace(/\S+/g, "$& $&Attribute"));
}

export const entries: EntryConventions = {
  rules: [
    { ...MAIN_FUNCTION, kind: "method", name: anyName("Main") },
    specialMethods(
      /^(?:operator .*|~.*|ToString|Equals|GetHashCode|GetEnumerator|GetAsyncEnumerator|GetAwaiter|Deconstruct)$/,
    ),
    // No keyword marks the implementation of an interface's method.
    ...protocols({
      "IDisposable IAsyncDisposable": "Dispose DisposeAsync",
      IComparable: "CompareTo",
      IComparer: "Compare",
      ICloneable: "Clone",
      IEnumerator: "MoveNext Reset Dispose",
      IObserver: "OnNext OnError OnCompleted",
      ICommand: "Execute CanExecute",
      IHostedService: "StartAsync StopAsync",
      IAsyncLifetime: "InitializeAsync DisposeAsync",
      "I*Handler I*Behavior": "Handle HandleAsync",
      "I*Converter": "Convert ConvertBack",
      "I*Configuration IConfigure*": "Configure",
      "I*Middleware": "InvokeAsync",
      "I*Filter": "On* InvokeAsync Apply",
      "I*Transformer": "TransformAsync",
      "IValidat*": "Validate",
      IHealthCheck: "CheckHealthAsync",
      PageModel: "OnGet* OnPost* OnPut* OnDelete*",
      MonoBehaviour: "Awake Start Update FixedUpdate LateUpdate OnEnable OnDisable OnDestroy OnTrigger* OnCollision*",
    }),
  ],
  testDecorators: anyAttribute("*Fact *Theory Test TestCase TestCaseSource *TestMethod TestClass TestFixture"),
  modifiers:
    anyAttribute(`Obsolete Serializable Flags AttributeUsage Conditional MethodImpl Pure Debugger* StackTraceHidden
    *SuppressMessage *Generated* ExcludeFromCodeCoverage EditorBrowsable Browsable Description Display* Category
    CLSCompliant ComVisible StructLayout SkipLocalsInit DllImport LibraryImport LoggerMessage *NotNull* MaybeNull*
    DoesNotReturn Requires* *OSPlatform Experimental DataContract Table Authorize AllowAnonymous *AntiForgeryToken
    *Cache Produces* Consumes Swagger* ApiExplorerSettings NonAction XamlCompilation InlineData MemberData ClassData
    DataRow Trait TestCategory Ignore Timeout`),
};
