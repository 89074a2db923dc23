import { attribute, tagsNamed } from './workbook-tags';

/** For each sheet in the workbook's order, whether a row of it is out of sight. */
export function hiddenRowsOf(partNamed: (name: string) => string): ((index: number) => boolean)[] {
  const targets = new Map(
    tagsNamed('Relationship', partNamed('xl/_rels/workbook.xml.rels')).map((tag) => [
      attribute(tag, 'Id'),
      attribute(tag, 'Target')?.replace(/^\/?(xl\/)?/, 'xl/'),
    ]),
  );
  return tagsNamed('sheet', partNamed('xl/workbook.xml')).map((sheet) => {
    if (/hidden/i.test(attribute(sheet, 'state') ?? '')) return () => true;
    const rows = tagsNamed('row', partNamed(targets.get(attribute(sheet, '\\w+:id')) ?? ''));
    const hidden = rows.filter((tag) => /^(1|true)$/.test(attribute(tag, 'hidden') ?? ''));
    const indexes = new Set(hidden.map((tag) => Number(attribute(tag, 'r')) - 1));
    return (index) => indexes.has(index);
  });
}
