declare const holds: unique symbol;

/** Large values pass through the server as JSON, and only a worker process parses them. */
export type JsonText<Value> = (string | Buffer) & { readonly [holds]?: Value };

const ITEMS_PER_BATCH = 1000;

export function jsonOf<Value>(value: Value): JsonText<Value> {
  return Buffer.from(JSON.stringify(value));
}

export function parsed<Value>(json: JsonText<Value>): Value {
  return JSON.parse(json.toString()) as Value;
}

/** Each is stored by one statement. */
export function batchesOf<Item>(items: readonly Item[]): JsonText<Item[]>[] {
  return Array.from({ length: Math.ceil(items.length / ITEMS_PER_BATCH) }, (_, index) =>
    jsonOf(items.slice(index * ITEMS_PER_BATCH, (index + 1) * ITEMS_PER_BATCH)),
  );
}
