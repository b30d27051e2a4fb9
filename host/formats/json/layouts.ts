export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The list in an object that only wraps one, as `{"samples": [...]}` and a request of Google Input Tools do. */
export function findWrappedList(wrapper: JsonObject, isRecord: (value: unknown) => boolean): unknown[] | undefined {
  const lists = Object.values(wrapper).filter((value) => Array.isArray(value) && value.some(isRecord));
  return lists.length === 1 ? (lists[0] as unknown[]) : undefined;
}
