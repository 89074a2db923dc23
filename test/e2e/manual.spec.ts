import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const ROOT = resolve(__dirname, '../..');
const PAGES = [
  'README.md',
  'apps/console/README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const FENCED = /^ *(`{3,}|~{3,})[^]*?^ *\1/gm;
const CODE_SPAN = /(`+)(?:.|\n(?!\n))+?\1/g;
const INLINE_LINK = /\]\(<?([^\s)>]+)/g;
const DEFINITION = /^\[([^\]]+)\]: +<?([^\s>]+)/gm;
/** A file's name in brackets. Without a definition it would quietly show as text. */
const REFERENCE = /\[([^\]\s]+\.\w+)\](?![(:[])/g;

const read = (path: string) => readFileSync(path, 'utf8');

/** As GitHub makes them: a repeated heading gets a number. */
function anchorsOf(markdown: string): string[] {
  const slugs = [...markdown.replace(FENCED, '').matchAll(/^#{1,6} +(.+)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, '')
      .replace(/\b_|_\b|[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-')
      .toLowerCase(),
  );
  return slugs.map((slug, index) => {
    const earlier = slugs.slice(0, index).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

function deadLinksIn(page: string, markdown = read(join(ROOT, page))): string[] {
  const prose = markdown.replace(FENCED, '').replace(CODE_SPAN, '');
  const defined = new Map([...prose.matchAll(DEFINITION)].map(([, label, to]) => [label, to]));
  const isDead = (target: string) => {
    if (/^[a-z]+:/.test(target)) return false;
    const [file, anchor] = target.split('#').map(decodeURIComponent);
    if (!file) return !anchorsOf(markdown).includes(anchor);
    const path = join(ROOT, dirname(page), file);
    if (!existsSync(path)) return true;
    return Boolean(anchor) && file.endsWith('.md') && !anchorsOf(read(path)).includes(anchor);
  };
  const inline = [...prose.matchAll(INLINE_LINK)].map(([, target]) => target);
  const labels = [...prose.matchAll(REFERENCE)].map(([, label]) => label);
  return [
    ...[...inline, ...defined.values()].filter(isDead),
    ...labels.filter((label) => !defined.has(label)),
  ];
}

it.each(PAGES)('%s has no link that leads nowhere', (page) => {
  expect(deadLinksIn(page)).toEqual([]);
});

it('finds a missing file, anchor and definition, and passes over code and other sites', () => {
  const markdown = [
    '# The `calc` command (7.2)',
    '[a](#the-calc-command-72) [b](../README.md#tieline) [c](https://example.com/none) [here.ts]',
    '[d](gone.md) ![e](gone.png) [f](#gone) [g](../README.md#gone) [moved.ts] [undefined.ts]',
    '`[h](code.md)`',
    '```sh\n# Gone\n[i](code.md)\n```',
    '[here.ts]: ../test/e2e/manual.spec.ts',
    '[moved.ts]: ../moved.ts',
  ].join('\n\n');
  expect(deadLinksIn('docs/page.md', markdown)).toEqual([
    'gone.md',
    'gone.png',
    '#gone',
    '../README.md#gone',
    '../moved.ts',
    'undefined.ts',
  ]);
});
