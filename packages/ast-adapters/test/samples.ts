/** Sound code that uses most of each language's syntax. */

export const PYTHON = [
  "import a.b as c, d\nfrom ..e import (f as g, h,)\nfrom . import *\nfrom __future__ import annotations\n",
  "@a.b(c)\n@d\nclass E(F, g=H):\n    i: J[K, L] = 1\n    async def m(self, n, /, *o, p: Q = 2, **r) -> S | None: ...\n",
  "if a < b <= c and not d or e is not f:\n    pass\nelif g not in h: i += 1\nelse:\n    del j, k[0]\n",
  "for a, (b, c) in d:\n    continue\nelse:\n    break\nwhile (e := f()):\n    global g; assert h, i\n",
  "try:\n    raise A from b\nexcept (C, D) as e:\n    return f, g\nelse:\n    pass\nfinally:\n    yield from h\n",
  "async def a():\n    async with b() as c, d:\n        await e.f(*g, h=1, **i)\n",
  "a = b = [c for c in d if e], {f: g for f in h}, {i, j}, {k: l, **m}, (n for n in o), ()\n",
  "a = -b ** c * d // e + f << g & h | ~i ^ j if k else lambda l, m=1: n[o:p, ::q]\n",
  'a = f"é{b!r:>{c}} {d.e(1)}" "😀", rb"f", 1.5e3, 0x1F, True, None\n',
  'a: Été[B] = f"{c:.2f} {d:{e}x}"\n',
];

export const RUST = [
  "use a::{self, b as c, d::*};\npub(crate) mod e { pub static mut F: [u8; 2] = [0; 2]; }\nextern crate g as h;\n",
  "pub struct A<'b, C: D + ?Sized = E, const F: usize> where C: G<H = I> { pub j: &'b mut C, k: *const (L, M) }\n",
  "enum A { B, C(D, E), F { g: H } = 1 }\nunion I { j: u8 }\ntype K<L> = fn(L) -> Box<dyn M + Send>;\n",
  "unsafe trait A: B { type C: D; const E: u8; async fn f(&mut self, g: impl Fn(H) -> I) -> Self::C; }\n",
  "impl<A> b::C<A> for D<A> { pub const fn e(self: F<Self>) -> <A as G>::H { <A>::i::<J>(&self.0)?.k().await } }\n",
  "fn a() { let (b, mut c): D = e else { return }; if let Some(f) = g && h { i } else if j { k } else { l }; }\n",
  "fn a() { match b { C { d, .. } | E(_, 1..=2) if f => g, &[h, ref i] => {} j @ k::L => m!() } }\n",
  "fn a() { 'b: loop { while c < d { break 'b } for e in 0..f { g[e] += -h * !i as J } } }\n",
  "fn a() { b(move |c, d: E| F { g, h: 1, ..i }, async { unsafe { *j } }, (k, 1.5), true) }\n",
  "fn a(b: fn(_)) { macro_rules! c ( () => {} ); unsafe extern { fn d(); } |mut  é: E, mut (f, g): H, mut i| 1 }\n",
];
