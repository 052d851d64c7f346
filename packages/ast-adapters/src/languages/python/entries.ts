import { ENTRY, type EntryConventions, isNamedAsTest, isTestCode } from "@arch-index/model";
import { anyDecorator, anyName, protocols, specialMethods } from "../../kit/entry-rules.js";

const TEST = anyName("test*");
const TEST_HOOKS = anyName(`setUp tearDown setUpClass tearDownClass setUpTestData asyncSetUp asyncTearDown setUpModule
  tearDownModule setup_method teardown_method setup_class teardown_class setup_module teardown_module setup_function
  teardown_function load_tests`);

export const entries: EntryConventions = {
  rules: [
    { entry: ENTRY.test, kind: "function", name: TEST, where: isNamedAsTest },
    { entry: ENTRY.test, kind: "method", name: TEST, where: isTestCode },
    { entry: ENTRY.test, kind: "method", name: TEST, base: anyName("*TestCase") },
    { entry: ENTRY.testHook, kind: "function", name: TEST_HOOKS, where: isTestCode },
    { entry: ENTRY.testHook, kind: "method", name: TEST_HOOKS, where: isTestCode },
    { entry: ENTRY.testHook, kind: "function", name: anyName("pytest_*") },
    // Constructing a class counts as a reference to its `__init__`.
    specialMethods(/^(?:__(?!init__)\w+__|_missing_|_generate_next_value_|_repr_\w+_)$/),
    { entry: ENTRY.special, kind: "function", name: anyName("__getattr__ __dir__") },
    ...protocols({
      "*Thread *Process *Task Timer": "run",
      "*Command": "handle add_arguments run initialize_options finalize_options",
      "*RequestHandler Cmd": "do_* handle log_message",
      "*View *ViewSet *Resource *Handler *Endpoint": "get post put patch delete head options",
      "*View *ViewSet *Admin": "get_queryset get_object get_context_data get_serializer_class get_success_url",
      "*ViewSet *APIView": "list create retrieve update partial_update destroy perform_create perform_update",
      "*Form": "clean clean_*",
      "*Serializer": "validate validate_* create update to_representation to_internal_value",
      "*Handler": "emit",
      "*Formatter": "format",
      "*Filter": "filter",
      "*Encoder": "default",
      "*Visitor *Transformer": "visit_* generic_visit",
      HTMLParser: "handle_*",
      "*Protocol": "connection_made connection_lost data_received datagram_received eof_received",
      "*Middleware *MiddlewareMixin": "dispatch process_request process_response process_view process_exception",
      "*AppConfig": "ready",
      Module: "forward",
    }),
  ],
  constructorName: "__init__",
  modifiers: anyDecorator(
    `staticmethod classmethod abstract* *property getter setter deleter wraps wrapt.* decorator overload override final
    no_type_check runtime_checkable dataclass* define frozen attr.s attrs total_ordering unique verify singledispatch*
    *contextmanager coroutine *cache* memoize* *deprecat* *retry* backoff.* *jit vectorize no_grad inference_mode
    *atomic *_required require* *_exempt csrf_* *_passes_test permission_classes *_decorator mark_safe sensitive_* *limit
    *_to_async *_to_sync *typecheck* beartype validate_call validate_arguments *_schema deconstructible stringfilter
    ^patch patch.* mock.patch mark.* skip* expectedFailure *_settings freeze_time travel click.option click.argument
    click.pass_* click.*_option`,
    "i",
  ),
};
