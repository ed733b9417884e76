/** The part of a JSON Schema that says which fields an input needs. */
export interface Shape {
  type?: string;
  properties?: Record<string, Shape>;
  items?: Shape;
  required?: string[];
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isBlank(value: unknown): boolean {
  return isObject(value) ? Object.values(value).every(isBlank) : value === undefined || value === "";
}

/** A form keeps a key for each field that it has drawn. This leaves out the optional ones that hold nothing. */
export function withoutBlanks(value: unknown, { properties, items, required }: Shape = {}): unknown {
  // An item cannot be left out, so a blank one in a list of strings is empty text.
  if (Array.isArray(value)) return value.map((item) => withoutBlanks(item ?? (items?.type === "string" ? "" : item), items));
  if (!isObject(value)) return value;
  const kept = Object.entries(value).filter(([key, field]) => required?.includes(key) || !isBlank(field));
  return Object.fromEntries(kept.map(([key, field]) => [key, withoutBlanks(field, properties?.[key])]));
}
