type Way = 'sent' | 'received';

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'];

function resolved(document, schema) {
  const { $ref, allOf, ...own } = schema ?? {};
  if ($ref)
    return { ...resolved(document, document.components.schemas[$ref.split('/').at(-1)]), ...own };
  return allOf ? Object.assign({}, ...allOf.map((part) => resolved(document, part)), own) : own;
}

/** What in a new OpenAPI document would break a client that was written against an old one. */
export function breakingChanges(oldDocument, newDocument): string[] {
  const breaks: string[] = [];

  /** What a client sends may only be allowed more. What it receives may only be promised more. */
  function compare(way: Way, at: string, oldSchema, newSchema) {
    const [was, is] = [resolved(oldDocument, oldSchema), resolved(newDocument, newSchema)];
    const found = (change: string) => breaks.push(`${at}: ${change}`);
    const [narrow, wide] = way === 'sent' ? [was, is] : [is, was];
    if (was.type !== is.type || was.format !== is.format) found('has another type');
    if (narrow.nullable && !wide.nullable) found('differs in whether it may be null');
    // A reply may gain choices, as it may gain fields.
    if (
      is.enum &&
      (was.enum ? was.enum.some((choice) => !is.enum.includes(choice)) : way === 'sent')
    )
      found('has lost a choice');
    const isTighter =
      LOWER_BOUNDS.some((bound) => is[bound] > (was[bound] ?? -Infinity)) ||
      UPPER_BOUNDS.some((bound) => is[bound] < (was[bound] ?? Infinity));
    if (way === 'sent' && isTighter) found('has a tighter bound');
    for (const name of wide.required ?? []) {
      if (!narrow.required?.includes(name))
        found(`${name} is ${way === 'sent' ? 'now required' : 'no longer certain'}`);
    }
    for (const [name, property] of Object.entries(was.properties ?? {})) {
      if (is.properties?.[name]) compare(way, `${at}.${name}`, property, is.properties[name]);
      else found(`${name} is gone`);
    }
    if (was.items) compare(way, `${at}[]`, was.items, is.items);
  }

  function compareContent(way: Way, at: string, was, is) {
    for (const [type, { schema }] of Object.entries<{ schema }>(was?.content ?? {})) {
      if (is?.content?.[type]) compare(way, at, schema, is.content[type].schema);
      else breaks.push(`${at}: ${type} is gone`);
    }
  }

  const asObject = ({ parameters = [] }) => ({
    properties: Object.fromEntries(parameters.map((each) => [each.name, each.schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  });

  for (const [path, methods] of Object.entries(oldDocument.paths)) {
    for (const [method, was] of Object.entries(methods)) {
      const [route, is] = [`${method.toUpperCase()} ${path}`, newDocument.paths[path]?.[method]];
      if (!is) {
        breaks.push(`${route}: is gone`);
        continue;
      }
      // Generated clients name their methods and types after these.
      if (was.operationId !== is.operationId) breaks.push(`${route}: has another operationId`);
      if (
        is['x-roles'] !== 'public' &&
        [was['x-roles']].flat().some((role) => !is['x-roles'].includes(role))
      ) {
        breaks.push(`${route}: has lost a role`);
      }
      compare('sent', `${route} parameters`, asObject(was), asObject(is));
      if (!was.requestBody && is.requestBody)
        compare(
          'sent',
          `${route} body`,
          { type: 'object' },
          Object.values<{ schema }>(is.requestBody.content)[0].schema,
        );
      compareContent('sent', `${route} body`, was.requestBody, is.requestBody);
      for (const [status, reply] of Object.entries(was.responses)) {
        compareContent('received', `${route} ${status}`, reply, is.responses[status]);
      }
    }
  }
  for (const name of Object.keys(oldDocument.components.schemas)) {
    if (!newDocument.components.schemas[name]) breaks.push(`The schema ${name} is gone`);
  }
  return breaks;
}
