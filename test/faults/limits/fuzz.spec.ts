import { compose, offersCsv } from '../../harness/fallback';
import { useGuardedReader } from './guarded';
import { Dice, mutateBytes, mutateJson, mutateMail, mutateTable, mutateXml } from './mutations';
import { CASES, DOCUMENTS, publishedSeeds, REPLIES, TABLES, type Seed } from './seeds';
import { rowsOfCsv, workbookParts, zipOf } from './workbooks';

const SEED = process.env.TIELINE_SEED || '1';
/** For each format. */
const MUTATIONS = Number(process.env.TIELINE_MUTATIONS || 200);
/** No mutant is much over 100 kB, so one that takes this long has met a runaway pattern or loop. */
const MOST_CPU_MS = 2500;

const read = useGuardedReader(256);

type Mutate = (dice: Dice, text: string) => string;

interface Format {
  seeds: () => Seed[] | Promise<Seed[]>;
  /** Makes the file, with `edit` applied to one text in it. */
  build: (seed: Seed, dice: Dice, edit: (mutate: Mutate, text: string) => string) => Buffer;
}

const plain = (seeds: Format['seeds'], mutate: Mutate): Format => ({
  seeds,
  build: ({ text }, _, edit) => Buffer.from(edit(mutate, text)),
});

async function messages(): Promise<Seed[]> {
  const table = offersCsv([150, '121.50'], [40, '130.00']);
  const cells = table.trim().replaceAll(',', '</td><td>').replaceAll('\n', '</td></tr><tr><td>');
  const workbook = zipOf(workbookParts(rowsOfCsv(table)));
  const contents = [
    { text: `Hello,\n\n${table}\nOn Monday, the desk wrote:\n> An earlier message` },
    {
      html: `<p>Hello</p><table><tr><td>${cells}</td></tr></table><blockquote>Earlier</blockquote>`,
    },
    { text: 'Attached', attachments: [{ filename: 'bids.csv', content: table }] },
    { text: 'Attached', attachments: [{ filename: 'bids.xlsx', content: workbook }] },
    { text: 'Please cancel our bids' },
  ];
  const fixed = {
    from: 'Desk <desk@ash.example>',
    subject: 'RE: Auction 2040_01_14-11_04',
    messageId: '<1@ash.example>',
    date: new Date(0),
    baseBoundary: 'b',
  };
  const headers =
    'Authentication-Results: mx.example; dkim=pass (good) header.d=ash.example\r\n' +
    'DKIM-Signature: v=1; a=rsa-sha256; c=relaxed/relaxed; d=ash.example; s=one; h=from:subject:date; bh=AAAA; b=AAAA\r\n';
  const options = {
    participants: [
      {
        code: 'ASH',
        name: 'Ash',
        emailDomains: ['ash.example'],
        fallbackAddresses: [],
        dkimKeys: [],
      },
    ],
    ...{
      ownAddresses: [],
      links: ['BN'],
      receivedAt: '2040-01-14T11:10:00Z',
      authservId: 'mx.example',
    },
  };
  const composed = await Promise.all(contents.map((content) => compose({ ...fixed, ...content })));
  return composed.map((raw) => ({ reader: 'mail', text: headers + raw.toString(), options }));
}

const FORMATS: Record<string, Format> = {
  CSV: plain(() => [...TABLES, ...publishedSeeds('.csv')], mutateTable),
  XML: plain(() => [...DOCUMENTS, ...publishedSeeds('.xml')], mutateXml),
  JSON: plain(() => [...REPLIES, ...publishedSeeds('.json')], mutateJson),
  XLSX: {
    seeds: () => TABLES,
    build({ text }, dice, edit) {
      const parts = workbookParts(rowsOfCsv(text));
      const name = dice.pick([...Object.keys(parts), ...Array(4).fill('xl/worksheets/sheet1.xml')]);
      return zipOf({ ...parts, [name]: edit(mutateXml, parts[name]) });
    },
  },
  ZIP: {
    seeds: () => DOCUMENTS.slice(0, 3),
    build: ({ text }, dice, edit) =>
      zipOf({ 'a.xml': text, 'b.xml': edit(mutateXml, text) }, dice.pick([0, 1])),
  },
  mail: plain(messages, mutateMail),
  calc: plain(() => CASES, mutateJson),
};

/** A third are damaged byte by byte. The rest keep their structure, and so get further in. */
function mutantOf({ build }: Format, seed: Seed, dice: Dice) {
  const times = Array.from({ length: dice.pick([1, 1, 2, 4]) });
  if (dice.below(3) > 0) {
    return build(seed, dice, (mutate, text) =>
      times.reduce<string>((last) => mutate(dice, last), text),
    );
  }
  return times.reduce<Buffer>(
    (last) => mutateBytes(dice, last),
    build(seed, dice, (_, text) => text),
  );
}

it('has a seed for every kind of case', async () => {
  const { message } = await read('calc', '{}');
  const kinds = new Set(CASES.map(({ text }) => JSON.parse(text).kind));
  expect([...kinds].sort()).toEqual(
    message.replace('kind must be one of: ', '').split(', ').sort(),
  );
});

it.each(Object.keys(FORMATS))(
  'gives a result or a refusal for each mutation of %s, never a crash or a hang',
  async (name) => {
    const seeds = await FORMATS[name].seeds();
    const failures = new Map<string, string>();
    const endings = { result: 0, refusal: 0, crash: 0, hang: 0 };
    for (let index = 0; index < MUTATIONS; index += 1) {
      const seed = seeds[index % seeds.length];
      const mutant = mutantOf(FORMATS[name], seed, new Dice(`${SEED} ${name} ${index}`));
      const { ending, message = '', cpuMs } = await read(seed.reader, mutant, seed.options);
      endings[ending] += 1;
      if (/result|refusal/.test(ending) && cpuMs <= MOST_CPU_MS) continue;
      const cause =
        ending === 'crash' ? message.split('\n', 4).join('\n') : `${ending} after ${cpuMs} ms`;
      const shown = mutant
        .toString()
        .replace(/([^]{1,3}?)\1{20,}/g, '$1$1$1…')
        .slice(0, 1500);
      failures.set(
        cause,
        `TIELINE_SEED=${SEED}, mutation ${index}: ${cause.slice(0, 700)}\n${shown}`,
      );
    }
    expect([...failures.values()]).toEqual([]);
    // Mutants that were all refused at the door, or all harmless, would show nothing.
    expect(Math.min(endings.result, endings.refusal)).toBeGreaterThan(MUTATIONS / 40);
  },
  60_000 + MUTATIONS * 200,
);
