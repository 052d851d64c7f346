import { words } from "../../kit/words.js";

export const BASIC_TYPES = words(`void char short int long float double signed unsigned bool _Bool _Complex auto wchar_t
  char8_t char16_t char32_t __int128 __int64`);

/** Words that say how a thing is declared, and are no part of its type. */
export const SPECIFIERS =
  words(`static extern inline __inline __inline__ __forceinline register typedef virtual explicit
  friend constexpr consteval constinit mutable thread_local _Thread_local __thread _Noreturn __extension__ export`);

export const QUALIFIERS = words("const volatile restrict __restrict __restrict__ typename struct union enum class");

/** What follows these in parentheses is never a list of parameters. */
export const TAKES_ARGUMENTS = words(`__attribute__ __attribute __declspec alignas _Alignas decltype typeof __typeof__
  __typeof noexcept throw requires explicit asm __asm __asm__ _Atomic _Pragma __pragma sizeof`);

/** A name after one of these is not being declared. */
export const STATEMENTS =
  words(`return else do case goto if while for switch break continue default sizeof new delete throw
  co_return co_await co_yield and or not using namespace operator template try catch public private protected defined`);

export const ACCESS = words("public protected private signals Q_SIGNALS");

/** Keywords of C++ that C code uses as names. */
export const CPP_ONLY =
  words(`class new delete namespace template typename using operator public private protected friend
  virtual explicit mutable try catch throw requires concept signals and or not export`);

export function isKeyword(word: string): boolean {
  return (
    BASIC_TYPES.has(word) ||
    SPECIFIERS.has(word) ||
    QUALIFIERS.has(word) ||
    TAKES_ARGUMENTS.has(word) ||
    STATEMENTS.has(word)
  );
}

/** Goes by naming conventions alone: `EXPORT`, `_In_`, `__unused__`, and BSD's `__P`. */
export function looksLikeMacro(word: string): boolean {
  return /^(?:_*[A-Z][A-Z\d_]+|_[A-Z]\w*_|__\w+__|__P)$/.test(word);
}
