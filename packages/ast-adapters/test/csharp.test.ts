import { expect, test } from "vitest";
import { factsOf, outlineOf } from "./outline.js";

test("types and their members, from the first attribute, without values", async () => {
  const text = `
    namespace Shop.Core;
    /// <summary>
    /// Holds <see cref="Item"/>s. And more.
    /// </summary>
    [Serializable]
    public partial class Cart<T> : Base, IList<T> where T : class {
        const string Key = "secret", Other = "";
        public event Action Changed;
        public int Count { get; } = 3;
        public T this[int at] => default;
        public Cart(string token = "secret") : base(1) {}
        ~Cart() {}
        public static async Task<int> Add<U>([NotNull] U item) { void Local() {} }
        void IDisposable.Dispose() {}
        public static Cart<T> operator +(Cart<T> a, T b) => a;
        public static implicit operator int(Cart<T> a) => 1;
    }
    public record struct Item(string Name);
    enum Size { Small = 1 }
    delegate void Handler(int code);
  `;
  expect(await outlineOf("a.cs", text)).toEqual([
    "1-20 namespace Shop.Core",
    "5-17 class Shop.Core.Cart<T>: Base, IList<T> [partial] # Holds Items.",
    "7-7 constant Shop.Core.Cart.Key: string",
    "7-7 constant Shop.Core.Cart.Other: string",
    "8-8 field Shop.Core.Cart.Changed: Action [event]",
    "9-9 field Shop.Core.Cart.Count: int",
    "10-10 method Shop.Core.Cart.this[int at]: T",
    "11-11 method Shop.Core.Cart.Cart(string token = …)",
    "12-12 method Shop.Core.Cart.~Cart()",
    "13-13 method Shop.Core.Cart.Add<U>(U item): Task<int> [static, async]",
    "13-13 function Shop.Core.Cart.Add.Local(): void",
    "14-14 method Shop.Core.Cart.Dispose(): void [impl IDisposable]",
    "15-15 method Shop.Core.Cart.operator +(Cart<T> a, T b): Cart<T> [static]",
    "16-16 method Shop.Core.Cart.operator int(Cart<T> a): int [static]",
    "18-18 struct Shop.Core.Item(string Name)",
    "18-18 field Shop.Core.Item.Name: string",
    "19-19 enum Shop.Core.Size",
    "19-19 enum-member Shop.Core.Size.Small",
    "20-20 type Shop.Core.Handler(int code): void",
  ]);
});

test("every branch of an #if is read, unless the branches share a body", async () => {
  const text = `
    #if NEW
    class A : B {
    #else
    class A {
    #endif
        #region Parts
    #if NEW
        void F() {}
    #else
        void G() {}
    #endif
        #endregion
        int H() =>
    #if NEW
          1;
    #else
          2;
    #endif
    }
  `;
  expect((await factsOf("a.cs", text)).outline.partial).toBe(false);
  expect(await outlineOf("a.cs", text)).toEqual([
    "2-19 class A: B",
    "8-8 method A.F(): void",
    "10-10 method A.G(): void",
    "13-15 method A.H(): int",
  ]);
});
