import { expect, test } from "vitest";
import { importsOf, referencesOf } from "../project.js";

test("Vue: a template uses the components and names of its setup script", async () => {
  const files = {
    "main.ts": 'import App from "./App.vue";\nimport Lost from "@/Button.vue";',
    "item.ts": "export class Item { label = '' }\nexport function format() {}",
    "CartRow.vue":
      "<script setup lang='ts'>\nconst props = defineProps<{ unitPrice: number }>(); props.unitPrice\n</script>\n<template>{{ unitPrice }}</template>",
    "Button.vue": "<template><button /></template>",
    "global-badge.vue": "<template><b /></template>",
    "App.vue": `
      <script setup lang="ts">
      import CartRow from "./CartRow.vue"
      import Button from "./Button.vue"
      import { Item, format } from "./item"
      const items: Item[] = [], item = 1, color = "red", vFocus = {}, field = ref()
      </script>
      <template>
        <CartRow v-for="(item, at) in items" :unit-price="item.label" />
        <cart-row #default="{ item }">{{ item }}</cart-row>
        <button v-focus ref="field" title="item" @click="format(item); format()">item</button>
        <p v-pre>{{ item }}</p><!-- {{ item }} -->
        <GlobalBadge :color />
      </template>
      <style>p { color: v-bind(color) }</style>
    `,
  };
  expect(await referencesOf(files)).toMatchObject({
    "App.vue:App": ["main.ts:1"],
    "CartRow.vue:CartRow": ["App.vue:2", "App.vue:8", "App.vue:9"],
    "CartRow.vue:CartRow.unitPrice": ["App.vue:8", "CartRow.vue:2", "CartRow.vue:4"],
    "Button.vue:Button": ["App.vue:3", "+1?"],
    "global-badge.vue:GlobalBadge": ["+1?"],
    "item.ts:Item.label": ["App.vue:8"],
    "item.ts:format": ["App.vue:4", "App.vue:10", "App.vue:10"],
    "App.vue:item": ["App.vue:10"],
    "App.vue:vFocus": ["App.vue:10"],
    "App.vue:field": ["App.vue:10"],
    "App.vue:color": ["App.vue:12", "App.vue:14"],
  });
  expect(await importsOf(files)).toMatchObject({
    "main.ts": ["App.vue"],
    "App.vue": ["Button.vue", "CartRow.vue", "item.ts"],
  });
});

test("Vue: without setup, a template sees the options and not the script", async () => {
  const references = await referencesOf({
    "Base.vue": "<script>export default { props: { size: Number } }</script>",
    "Row.vue": "<template><tr /></template>",
    "Cart.vue": `
      <template><table-row @click="save(size)">{{ total }}</table-row></template>
      <script>
      import Base from "./Base.vue"
      import Row from "./Row"
      function save() {}
      export default {
        extends: Base,
        components: { TableRow: Row },
        computed: { total() { return this.save() } },
        methods: { save() { save() } },
      }
      </script>
    `,
  });
  expect(references).toMatchObject({
    "Row.vue:Row": ["Cart.vue:1", "Cart.vue:4", "Cart.vue:8"],
    "Base.vue:Base.size": ["Cart.vue:1"],
    "Cart.vue:Cart.total": ["Cart.vue:1"],
    "Cart.vue:Cart.save": ["Cart.vue:1", "Cart.vue:9"],
    "Cart.vue:save": ["Cart.vue:10"],
  });
});

test("Svelte: components, stores, directives and the scopes of blocks", async () => {
  const references = await referencesOf({
    "src/lib/index.ts":
      'export { default as Row } from "./Row.svelte";\nexport const cart = writable(), tip = () => {};',
    "src/lib/Row.svelte": "<script>export let item;</script>",
    "src/routes/+page.svelte": `
      <script lang="ts">
        import { Row, cart, tip } from "$lib";
        let item = $state(1), active = $cart;
      </script>
      {#each $cart as item, at (item.id)}
        <Row {item} />
      {:else}
        <p use:tip class:active title="a {item}">item</p>
      {/each}
      {#await active then item}{item}{:catch active}{active}{/await}
      {#snippet row(item: number)}{@const active = item}{active}{/snippet}
      <Row let:item>{item}</Row>
      {#if !active}{@render row(item)}{:else if item}{/if}
    `,
  });
  const page = (...lines) => lines.map((line) => `src/routes/+page.svelte:${line}`);
  expect(references).toMatchObject({
    "src/lib/Row.svelte:Row": ["src/lib/index.ts:1", ...page(2, 6, 12)],
    "src/lib/Row.svelte:item": page(6),
    "src/lib/index.ts:cart": page(2, 3, 5),
    "src/lib/index.ts:tip": page(2, 8),
    "src/routes/+page.svelte:item": page(8, 13, 13),
    "src/routes/+page.svelte:active": page(8, 10, 13),
  });
});

test.each([
  ["List.vue", 'setup lang="ts" generic', "<template>{{ first.label }}</template>"],
  ["List.svelte", 'lang="ts" generics', "{first.label}"],
])(
  "%s: type parameters use their bounds, and hide a type in their own script only",
  async (path, attribute, markup) => {
    const references = await referencesOf({
      "item.ts": "export class Item { label = '' }\nexport type Key = string;",
      [path]: `
      <script ${attribute}="T extends Item,
        U extends { key: Key; all: Array<Own> } = never">
      import type { Item, Key } from "./item"
      interface Own {}
      let first: T
      </script>
      <script module lang="ts">type T = 1; let other: T</script>
      ${markup}
    `,
    });
    expect(references).toMatchObject({
      "item.ts:Item": [`${path}:1`, `${path}:3`],
      "item.ts:Key": [`${path}:2`, `${path}:3`],
      "item.ts:Item.label": [`${path}:8`],
      [`${path}:Own`]: [`${path}:2`],
      [`${path}:T`]: [`${path}:7`],
    });
  },
);

test("a snippet's type parameters use their bounds, and half-typed ones are possible uses", async () => {
  const references = await referencesOf({
    "item.ts": "export class Item { label = '' }\nexport class Draft {}",
    "Half.vue": '<script setup lang="ts" generic="T extends Draft<"></script>',
    "List.svelte": `
      <script lang="ts">import type { Item } from "./item"</script>
      {#snippet row<T extends Item, F extends () => void>(item: T)}
        {item.label}
      {/snippet}
    `,
  });
  expect(references).toMatchObject({
    "item.ts:Item": ["List.svelte:1", "List.svelte:2"],
    "item.ts:Item.label": ["List.svelte:3"],
    "item.ts:Draft": ["+1?"],
  });
});
