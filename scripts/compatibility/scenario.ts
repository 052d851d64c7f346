// What is run to see a build's exit codes and JSON keys. A new line counts from the next `npm run pin-release` on.
import { join } from "node:path";
import { ROOT } from "../build/workspace.mjs";

const SERVER = join(ROOT, "packages/lsp-client/test/support/scripted-server.mjs");

/** It has what makes an optional key appear: a cycle, a possible use, a long class, a skipped file and so on. */
export const PROJECT: Readonly<Record<string, string>> = {
  ".git/HEAD": "ref: refs/heads/main\n",
  ".arch-index.json": JSON.stringify({ lsp: { servers: { python: { command: process.execPath, args: [SERVER] } } } }),
  "bad.json": '{ "global_mode": "fast" }',
  "shop/cart.py": `from shop import tax
class Cart:
    def add(self):
        return tax.rate()
def total(): pass
`,
  "shop/tax.py": "from shop import cart\ndef rate(): cart.total()\ndef twin(): pass\n",
  "shop/web/views.py": `from shop.cart import Cart
def checkout(unknown):
    Cart().add()
    unknown.add()
def twin(): pass
`,
  "shop/long.py": `class Long:\n${Array.from({ length: 300 }, (_, n) => `    def step${n}(self):\n        pass\n`).join("")}`,
  "shop/binary.py": "\0\0\0\x01",
  "tests/test_cart.py": "from shop.cart import Cart\ndef test_add(): Cart().add()\n",
};

/** In this order, in one project. A comment tells two runs of one command apart. */
export const CLI_RUNS: readonly string[] = [
  "--version",
  "check --json # before a build",
  "status --json # before a build",
  "--json",
  "build --full --json",
  "check --json",
  "status --json",
  "watch --json",
  "export",
  "export --references",
  "map --json",
  "map nowhere twin --budget 200 --json",
  "find cart --json",
  "find nowhere --json",
  "show Cart.add --json",
  "show Long --json",
  "show shop/cart.py --json",
  "show shop --json",
  "show twin Carts shop/binary.py --json",
  "refs Cart.add --json",
  "refs twin --json",
  "refs Carts --json",
  "impact Cart.add --json",
  "impact Cart.add --tests --json",
  "impact Carts --json",
  "deps --json",
  "deps --cycles --format json",
  "deps nowhere --json",
  "config show --json",
  "doctor --json",
  "doctor --config bad.json --json",
  "lsp references total --json # without trust",
  "trust --json",
  "trust --list --json",
  "lsp references total --json",
  "lsp references Carts --json",
  "trust --revoke --json",
  "install cursor --json",
  "uninstall cursor --json",
  "config init -C tests --json",
  "config init --json # where there is a file",
  "hook # without an event",
  "build --config bad.json",
  "build -C nowhere",
  "build --no-such-flag",
  "no-such-command",
];

export const MCP_RUNS: readonly string[] = ["--version", "-C nowhere", "--no-such-flag"];
