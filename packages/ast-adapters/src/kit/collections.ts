/** The value of a key, which `create` supplies the first time. */
export function getOrCreate<Key, Value>(map: Map<Key, Value>, key: Key, create: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = create();
    map.set(key, value);
  }
  return value;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: NoInfer<Item>): void {
  getOrCreate(lists, key, () => []).push(item);
}

/** A binary search: how many items `isBefore` holds for. Those items must come first. */
export function partitionPoint<Item>(items: readonly Item[], isBefore: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}
