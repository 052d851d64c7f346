import { expect, test } from "vitest";
import { importsOf, referencesOf } from "../project.js";

const FILES = {
  "Cart.cs": `
    namespace Shop {
      public partial class Cart : Base {
        int count;
        public Item Last { get; set; }
        public void Add(int count) { Check(count); this.count++; }
        public override void Save() {}
        public void Print(int a) {}
        public void Print(string a) {}
      }
    }
  `,
  "Cart.Checks.cs": "namespace Shop { partial class Cart { void Check(int n) {} } }",
  "Item.cs": `
    namespace Shop;
    public class Item { public Item() {} public int Price; }
    public class Item<T> {}
    public class Base { public virtual void Save() {} }
    public class HotAttribute {}
  `,
  "Other.cs": "namespace Other { class Item {} }",
  "Main.cs": `
    using Shop;
    [Hot] class Program {
      void Run(Cart cart, Base any) {
        var item = new Item { Price = 1 };
        cart.Add(item.Price);
        cart.Print(cart.Last.Price);
        any.Save();
        Shop.Item<int> other;
      }
    }
  `,
};

test("a file imports the files of the types that it names", async () => {
  expect((await importsOf(FILES))["Main.cs"]).toEqual(["Cart.Checks.cs", "Cart.cs", "Item.cs"]);
});

test("types resolve through usings, and members by declared types", async () => {
  expect(await referencesOf(FILES)).toMatchObject({
    "Cart.cs:Shop.Cart.count": ["Cart.cs:5"],
    "Cart.cs:Shop.Cart.Add": ["Main.cs:5"],
    "Cart.cs:Shop.Cart.Save": ["+1?"],
    "Cart.cs:Shop.Cart.Print": ["+1?"],
    "Cart.Checks.cs:Shop.Cart.Check": ["Cart.cs:5"],
    "Item.cs:Shop.Item": ["Cart.cs:4", "Main.cs:4"],
    "Item.cs:Shop.Item@3": ["Main.cs:8"],
    "Item.cs:Shop.Item.Item": ["Main.cs:4"],
    "Item.cs:Shop.Item.Price": ["Main.cs:4", "Main.cs:5", "Main.cs:6"],
    "Item.cs:Shop.Base.Save": ["Main.cs:7"],
    "Item.cs:Shop.HotAttribute": ["Main.cs:2"],
    "Other.cs:Other.Item": [],
  });
});

test("an extension that shares its name with the receiver's own method is possibly used", async () => {
  const references = await referencesOf({
    "a.cs": `
      interface IPromise { void Reject(string code, string why); }
      static class More { public static void Reject(this IPromise it, string why) {} }
      class Use { void Run(IPromise promise) { promise.Reject("no"); } }
    `,
  });
  expect(references["a.cs:More.Reject"]).toEqual(["+1?"]);
});

test("a generic type with a tuple for its argument is not the plain type of that name", async () => {
  const references = await referencesOf({
    "a.cs": `
      struct Job {}
      struct Job<T> {}
      class Use { object Run<A, B>() { return new Job<(int at, A a, B b)>(new Source<A, B>(one, two), 0); } }
    `,
  });
  expect(references["a.cs:Job"]).not.toContain("a.cs:3");
  expect(references["a.cs:Job@2"]).not.toEqual([]);
});

test("a call counts for the one method that takes its number of arguments, in any base or part", async () => {
  const references = await referencesOf({
    "a.cs": `
      class Base { public void Move(int x, int y) {} public virtual void Put(int a) {} public virtual void Run() {} }
      partial class Box : Base {
        void Move(int x) { Move(x, 0); Log("a", 1, 2); Log("a"); Pad(); }
        void Log(string text, params object[] values) {}
        void Pad(int by = 1) { Put(by); Run(); Send(by); Hand(Idle); }
        void Put(string a) {}
        public override void Run() {}
        void Send(int a) {}
        void Idle() {}
      }
    `,
    "b.cs": "partial class Box { void Send(string a) {} }",
  });
  expect(references).toMatchObject({
    "a.cs:Base.Move": ["a.cs:3"],
    "a.cs:Box.Log": ["a.cs:3", "a.cs:3"],
    "a.cs:Box.Pad": ["a.cs:3"],
    "a.cs:Base.Put": ["+1?"],
    "a.cs:Box.Put": ["+1?"],
    "a.cs:Box.Run": ["a.cs:5"],
    "a.cs:Box.Send": ["+1?"],
    "b.cs:Box.Send": ["+1?"],
    "a.cs:Box.Idle": ["a.cs:5"],
  });
  expect(references["a.cs:Box.Move"]).not.toContain("a.cs:3");
});

test("XAML and Razor may use what they name outside comments", async () => {
  const references = await referencesOf({
    "Cart.cs": "namespace Shop;\nclass Cart { void OnPay() {} public int Total { get; } void Unused() {} }\n",
    "Cart.xaml": '<Page x:Class="Shop.Cart"><!-- Unused --><Button Click="OnPay" /></Page>\n',
    "Cart.cshtml": "@* Unused *@\n<b>@Model.Total</b>\n",
  });
  const uses = ["Cart", "Cart.OnPay", "Cart.Total", "Cart.Unused"].map((name) =>
    Object.entries(references).find(([key]) => key.endsWith(name)),
  );
  expect(uses.map(([, places]) => places)).toEqual([["+1?"], ["+1?"], ["+1?"], []]);
});

test.each([
  "tray?.Open();",
  "tray?.Next?.Open();",
  "tray?.Next.Open();",
  "tray!.Open();",
  "(any as Tray).Open();",
  "var it = await Load(); it.Open();",
  "(await Load().ConfigureAwait(false)).Open();",
  "foreach (var it in All) it.Open();",
  "foreach (Tray it in any) it.Open();",
  "All[0].Open();",
  "Tray[] some = any; some[0].Open();",
  "new Tray { Open = null };",
])("the receiver's type is certain in %s", async (code) => {
  const references = await referencesOf({
    "Tray.cs": "class Tray { public Action Open; public Tray Next { get; } }\nclass Door { public void Open() {} }\n",
    "Till.cs": `class Till { Tray? tray; List<Tray> All { get; } Task<Tray> Load() {} void Pay(dynamic any) { ${code} } }`,
  });
  expect(references).toMatchObject({ "Tray.cs:Tray.Open": ["Till.cs:1"], "Tray.cs:Door.Open": [] });
});

test("a call through ?. picks its overload, and a standard container can still be extended", async () => {
  const references = await referencesOf({
    "A.cs": `
      class Tray { public void Open() {}
        public void Open(int n) {} }
      static class More { public static void Shake(this List<Tray> all) {} }
      class Till { void Pay(Tray? tray, List<Tray> all) { tray?.Open(1); all.Shake(); } }
    `,
  });
  expect(references).toMatchObject({
    "A.cs:Tray.Open": [],
    "A.cs:Tray.Open@2": ["A.cs:4"],
    "A.cs:More.Shake": ["+1?"],
  });
});
