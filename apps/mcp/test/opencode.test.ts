import { expect, onTestFinished, test, vi } from "vitest";
import { isInstalled, MAJORS, startOpenCode } from "../../opencode-plugin/test/support/opencode.js";
import { BINARY, project, SHOP, WAIT } from "./client.js";

test.for(MAJORS)("OpenCode %i, as the client, gets fresh answers", async (major, { skip }) => {
  skip(!isInstalled(major));
  const shop = project();
  const server = { type: "local", command: [process.execPath, BINARY], timeout: 60_000 };
  const mcp =
    major === 1 ? { index: server } : { servers: { index: { ...server, timeout: undefined, codemode: false } } };
  const host = await startOpenCode(major, { config: { mcp } });
  onTestFinished(() => host.stop());
  const session = await host.session(shop.root);
  const find = async () => (await session.call({ tool: "index_arch_index_find", args: { query: "Cart.add" } })).tools;

  // Version 2 connects to its servers in the background.
  await vi.waitFor(async () => expect((await find())[0].output).toContain("shop/cart.py:2-3 method Cart.add"), WAIT);
  shop.write({ "shop/cart.py": `#\n#\n#\n${SHOP["shop/cart.py"]}` });
  expect(await find()).toMatchObject([{ failed: false, output: expect.stringContaining("shop/cart.py:5-6") }]);
});
