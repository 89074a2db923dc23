import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validateXML } from 'xmllint-wasm';

const CODE_LISTS = ['urn-entsoe-eu-wgedi-codelists.xsd', 'urn-entsoe-eu-local-extension-types.xsd'];

/** What libxml2 finds wrong with some documents, by one of the schemas in a folder. */
export async function schemaFaultsOf(
  folder: string,
  schema: string,
  ...documents: (string | Buffer)[]
) {
  const file = (fileName: string) => ({ fileName, contents: readFileSync(join(folder, fileName)) });
  const xml = documents.map((contents, index) => ({ fileName: `${index}.xml`, contents }));
  const result = await validateXML({ xml, schema: file(schema), preload: CODE_LISTS.map(file) });
  return result.valid ? [] : [result.rawOutput];
}
