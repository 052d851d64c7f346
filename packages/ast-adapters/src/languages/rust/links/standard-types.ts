import { byWord, words } from "../../../kit/words.js";
import { ITEMS } from "../../../kit/wrappers.js";

/* The standard library's types that hold other values. They are known by name, because their source is elsewhere. */

/** `Option`, `Result` and `Poll`. */
export const MAYBE = "maybe";
/** A map, which wraps its values. */
export const MAP = "map";
export const ENTRY = "entry";
export const FUTURE = "future";
export const LOCK = "lock";
/** Cells and raw pointers, which do not pass method calls on. */
export const CELL = "cell";
/** A cell or weak pointer that may be empty. */
export const LAZY = "lazy";
export const THREAD_LOCAL = "thread local";
/** A smart pointer is treated as what it points to, so this is never the tag of a wrapper. */
export const POINTER = "pointer";

const CONTAINERS = byWord(
  Object.entries({
    [MAYBE]: "Option Result Poll",
    [ITEMS]: "Vec VecDeque LinkedList BinaryHeap HashSet BTreeSet IndexSet FxHashSet FxIndexSet SmallVec ThinVec",
    [MAP]: "HashMap BTreeMap IndexMap FxHashMap FxIndexMap",
    [FUTURE]: "BoxFuture LocalBoxFuture",
    [LOCK]: "Mutex RwLock RefCell",
    [CELL]: "Cell UnsafeCell NonNull MaybeUninit AsRef AsMut",
    [LAZY]: "OnceCell OnceLock Weak",
    [POINTER]: `Box Rc Arc Pin Cow ManuallyDrop Ref RefMut MutexGuard RwLockReadGuard RwLockWriteGuard LazyLock LazyCell
      Lazy AssertUnwindSafe`,
  }),
);

/** How a type of this name holds its argument. Aliases such as `ParseResult<T>` follow `Result`. */
export function containerTag(name: string): string | undefined {
  return CONTAINERS.get(name) ?? (name.endsWith("Result") ? MAYBE : undefined);
}

export const PRELUDE: ReadonlySet<string> =
  words(`Option Some None Result Ok Err Vec String Box Copy Send Sized Sync Unpin Drop Fn FnMut FnOnce AsyncFn AsyncFnMut
    AsyncFnOnce ToOwned Clone PartialEq PartialOrd Eq Ord AsRef AsMut Into From Default Iterator Extend IntoIterator
    DoubleEndedIterator ExactSizeIterator ToString TryFrom TryInto FromIterator Future IntoFuture drop size_of
    size_of_val align_of align_of_val bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize`);

/** A type that lacks one of these has it from a derive or a blanket implementation. */
export const PROVIDED_METHODS: ReadonlySet<string> = words(
  "clone default fmt eq ne cmp partial_cmp hash into try_into to_string to_owned",
);

export const PIN_METHODS: ReadonlySet<string> = words("as_mut as_ref get_mut get_ref get_unchecked_mut into_ref");
