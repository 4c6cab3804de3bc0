import { createRequire } from 'node:module';

/** The same data, which notes the path of every field that is read from it. */
function watched(value, path: string, seen: Set<string>) {
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(value, {
    get(target, key) {
      const inner = `${path}/${String(key)}`;
      seen.add(inner);
      return watched(target[key], inner, seen);
    },
  });
}

const pathsIn = (value, path = '') =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => [`${path}/${key}`, ...pathsIn(inner, `${path}/${key}`)])
    : [];

/**
 * Checks an object against the OpenAPI schema of its kind. Those schemas pass a misspelt field, which the API server
 * refuses, so a field that the validator never read is an error too.
 */
export function schemaErrors(object) {
  const { [object.kind]: Model } = createRequire(import.meta.url)(
    `kubernetes-models/${object.apiVersion}/${object.kind}`,
  );
  const name = `${object.kind} ${object.metadata.name}`;
  const seen = new Set<string>();
  try {
    watched(new Model(object), '', seen).validate();
  } catch (error) {
    return [`${name}: ${error.message}`];
  }
  return pathsIn(object)
    .filter((path) => !seen.has(path))
    .map((path) => `${name}: ${path} is unknown`);
}
