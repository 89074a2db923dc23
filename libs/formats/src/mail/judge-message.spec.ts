import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import fc from 'fast-check';
import {
  Company,
  compose,
  HEADER,
  offersCsv,
  OPERATOR,
  received,
} from '../../../../test/harness/fallback';
import { writeBidTemplate } from '../bids';
import { screenMessage } from './decide-message';
import { dnsLookup, isDkimRecord } from './dkim-keys';
import { timeOfReceipt } from './headers';
import { instructionIn } from './instruction';
import { judgeMessage } from './judge-message';
import { answerLetter, requirementLetter, resultLetter } from './letters';
import { writeEml } from './write-eml';

const ID = '2040_01_14-11_04';
const AT = '2040-01-14T11:10:00Z';
const HOUR = { start: '2040-01-14T17:00:00Z', end: '2040-01-14T18:00:00Z' };
const LOT = {
  number: 1,
  direction: 'buy' as const,
  volumeMw: 300,
  interconnectors: ['BN'],
  ...HOUR,
};
const AUCTION = {
  id: ID,
  test: false,
  bidDeadline: AT,
  seed: 'ab',
  lots: [{ ...LOT, defaultPrice: '75.00' }],
};
const [ash, stranger] = [new Company('ASH'), new Company('STRANGER')];
const ASH = { code: 'ASH', name: 'Ash', ...ash.details };
const NEW = offersCsv([150, '121.50'], [40, '130.00']);
const OLD = offersCsv([99, '1.00']);

function judge(raw: Buffer, changes = {}) {
  const market = { participants: [ASH], ownAddresses: [OPERATOR], links: ['BN'] };
  const receipt = {
    receivedAt: AT,
    authservId: 'mx.operator.example',
    lookUpKey: dnsLookup('off'),
  };
  return judgeMessage(raw, { ...market, ...receipt, ...changes });
}

const under = (header: string, raw: Buffer) => Buffer.concat([Buffer.from(`${header}\r\n`), raw]);
const edited = (raw: Buffer, from: string | RegExp, to: string) =>
  Buffer.from(raw.toString().replace(from, to));
const bare = (changes = {}) => ash.unsigned(ID, { text: NEW, ...changes });
const verdict = async (text: string, server = 'mx.operator.example') =>
  under(`Authentication-Results: ${server}; ${text}`, await bare());

describe('who sent a message', () => {
  const signed = () => ash.writes(ID, NEW);
  const from = async (header: string) =>
    stranger.sign(edited(await bare(), /^From: .*/m, `From: ${header}`));

  it.each<[string, () => Promise<Buffer>, string]>([
    ['an aligned signature', signed, 'dkim'],
    [
      'the same, saved with Unix line ends',
      async () => edited(await signed(), /\r\n/g, '\n'),
      'dkim',
    ],
    [
      'the same, saved from an mbox',
      async () => under('From desk@ash.example Sat Jan 14', await signed()),
      'dkim',
    ],
    [
      'a sender in capitals',
      async () => ash.sign(await bare({ from: 'Desk@ASH.example' })),
      'dkim',
    ],
    ["a stranger's signature on top of its own", async () => stranger.sign(await signed()), 'dkim'],
    ['no signature', bare, 'not-authenticated'],
    ["a stranger's signature", async () => stranger.sign(await bare()), 'not-authenticated'],
    [
      'its domain, with another key',
      async () => stranger.sign(await bare(), { signingDomain: ash.domain }),
      'not-authenticated',
    ],
    [
      'an altered price',
      async () => edited(await signed(), '121.50', '221.50'),
      'not-authenticated',
    ],
    [
      'an altered subject',
      async () => edited(await signed(), ID, '2040_01_14-12_00'),
      'not-authenticated',
    ],
    [
      'a signature of part of the body',
      async () => ash.sign(await bare(), { maxBodyLength: 90 }),
      'weak-signature',
    ],
    [
      'an unsigned subject',
      async () => ash.sign(await bare(), { headerList: 'from:date' }),
      'weak-signature',
    ],
    ['SHA-1', async () => ash.sign(await bare(), { algorithm: 'rsa-sha1' }), 'weak-signature'],
    [
      'a second subject',
      async () => under('Subject: 2040_01_14-12_00', await signed()),
      'malformed-headers',
    ],
    [
      'a second subject, spaced',
      async () => under('Subject : 2040_01_14-12_00', await signed()),
      'malformed-headers',
    ],
    [
      'a second From',
      async () => under(`From: ${ash.address}`, await from(stranger.address)),
      'unclear-sender',
    ],
    ['two addresses', () => from(`${ash.address}, ${stranger.address}`), 'unclear-sender'],
    [
      'its address as a display name',
      () => from(`"${ash.address}" <${stranger.address}>`),
      'unknown-domain',
    ],
    ['a sub-domain', () => from('desk@mail.ash.example'), 'unknown-domain'],
    ['a longer domain', () => from('desk@ash.example.stranger.example'), 'unknown-domain'],
    ['a Cyrillic look-alike', () => from('desk@аsh.example'), 'unclear-sender'],
    [
      "our server's DMARC pass",
      () => verdict('spf=fail; dmarc=pass (p=none) header.from=ash.example'),
      'mail-server',
    ],
    [
      "our server's DKIM pass",
      () => verdict('dkim=pass header.i=@ash.example header.s=x'),
      'mail-server',
    ],
    [
      'its pass for another domain',
      () => verdict('dkim=pass header.d=stranger.example'),
      'not-authenticated',
    ],
    ['SPF alone', () => verdict('spf=pass smtp.mailfrom=ash.example'), 'not-authenticated'],
    [
      'a pass inside a comment',
      () => verdict('spf=none (x; dmarc=pass header.from=ash.example )'),
      'not-authenticated',
    ],
    [
      'a pass inside a quoted address',
      () => verdict('spf=none smtp.mailfrom="; dmarc=pass header.from=ash.example "@x'),
      'not-authenticated',
    ],
    [
      "another server's pass",
      () => verdict('dmarc=pass header.from=ash.example', 'mx.stranger.example'),
      'not-authenticated',
    ],
    [
      "a pass that came with it, below our server's verdict",
      async () =>
        under(
          'Authentication-Results: mx.operator.example; dmarc=fail',
          await verdict('dmarc=pass header.from=ash.example'),
        ),
      'not-authenticated',
    ],
    [
      "our server's pass of a partial signature",
      async () =>
        under(
          'Authentication-Results: mx.operator.example; dkim=pass header.d=ash.example',
          await ash.sign(await bare(), { maxBodyLength: 90 }),
        ),
      'weak-signature',
    ],
  ])('%s', async (_, make, expected) => {
    const { authentication, doubt } = await judge(await make());
    expect(doubt?.code ?? authentication).toBe(expected);
  });

  it('trusts no verdict where no server is named', async () => {
    const raw = await verdict('dmarc=pass header.from=ash.example');
    expect((await judge(raw, { authservId: null })).doubt.code).toBe('not-authenticated');
  });

  it('tells two participants in one domain apart only by a listed address', async () => {
    const participants = [{ ...ASH, code: 'ASH-2', fallbackAddresses: ['two@ash.example'] }, ASH];
    expect(await judge(await signed(), { participants })).toMatchObject({
      participant: 'ASH',
      doubt: null,
    });
    const unlisted = await ash.writes(ID, { from: 'other@ash.example', text: NEW });
    expect((await judge(unlisted, { participants })).doubt.code).toBe('shared-domain');
  });

  it('fetches a key from DNS, and holds the message when DNS fails', async () => {
    let failure = 0;
    const server = createSocket('udp4').bind(0, '127.0.0.1');
    server.on('message', (query, { port }) => {
      const question = query.subarray(12, query.indexOf(0, 12) + 5);
      const text = Buffer.from(ash.record);
      const head = [
        ...query.subarray(0, 2),
        0x81,
        0x80 + failure,
        0,
        1,
        0,
        failure ? 0 : 1,
        0,
        0,
        0,
        0,
      ];
      const answer = [0xc0, 12, 0, 16, 0, 1, 0, 0, 0, 0, 0, text.length + 1, text.length, ...text];
      server.send(
        Buffer.from([...head, ...question, ...(failure ? [] : answer)]),
        port,
        '127.0.0.1',
      );
    });
    await once(server, 'listening');
    const outcomes = [];
    // No error, a server failure, and no such name.
    for (failure of [0, 2, 3]) {
      const lookUpKey = dnsLookup(`127.0.0.1:${server.address().port}`);
      const { authentication, doubt } = await judge(await signed(), {
        participants: [{ ...ASH, dkimKeys: [] }],
        lookUpKey,
      });
      outcomes.push(doubt?.code ?? authentication);
    }
    server.close();
    expect(outcomes).toEqual(['dkim', 'dns-failure', 'not-authenticated']);
  });

  it('knows a usable key, also as dig prints it', () => {
    const pieces = `"${ash.record.slice(0, 60)}" "${ash.record.slice(60)}"`;
    expect([ash.record, pieces, 'v=DKIM1; p=', ash.record.slice(0, -20)].map(isDkimRecord)).toEqual(
      [true, true, false, false],
    );
    expect(dnsLookup('not an address')).toBeUndefined();
  });
});

describe('what it holds', () => {
  const rows = (csv: string) =>
    csv
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  const table = (csv: string) =>
    `<table>\n${rows(csv)
      .map(
        (cells) =>
          `<tr>\n${cells.map((cell) => `<td><p>${cell.replace('£', '&pound;').replace(' ', '\n ')}&nbsp;</p></td>`).join('\n')}</tr>`,
      )
      .join('\n')}</table>`;
  const joined = (gap: string) => rows(NEW).map((cells) => cells.join(gap));
  const quoted = OLD.replace(/^/gm, '> ');
  const outlook = `From: Trading <${OPERATOR}>\nSent: 14 January 2040 11:04\nTo: Desk\nSubject: Auction`;
  const file = (content: string | Buffer, filename = 'bids.csv') => ({ filename, content });
  const read = async (mail: object | string) => {
    const { bids } = await judge(await ash.unsigned(ID, mail));
    if (!bids) return 'none';
    return 'file' in bids
      ? bids.file.rows.map((row) => `${row.volumeMw}@${row.price}`).join(' ')
      : bids.faults[0].code;
  };

  it.each<[string, object | string]>([
    [
      'an attachment beside a logo',
      { text: 'Attached', attachments: [file('\x89PNG', 'logo.png'), file(NEW)] },
    ],
    [
      'a UTF-16 attachment',
      { text: 'Attached', attachments: [file(Buffer.from(`\uFEFF${NEW}`, 'utf16le'))] },
    ],
    [
      'text between a greeting and an address',
      `Hi,\n\nOurs:\n${NEW}\nRegards,\nAsh Ltd, 1 High St, Town, County, AB1 2CD, UK`,
    ],
    ['tabs, with a blank line after each row', joined('\t').join('\n\n')],
    ['columns of spaces', joined('   ').join('\n')],
    [
      'bars',
      joined(' | ')
        .map((line) => `| ${line} |`)
        .join('\n|---|---|\n'),
    ],
    [
      'text above a marked quotation',
      `${NEW}\nOn 14 Jan 2040, Trading\n<${OPERATOR}> wrote:\n${quoted}`,
    ],
    ['text below a marked quotation', `On 14 Jan 2040, Trading wrote:\n${quoted}\n\n${NEW}`],
    ["text above Outlook's quotation", `${NEW}\n________\n${outlook}\n\n${OLD}`],
    [
      'an HTML table',
      {
        html: `<html><head><style>td{}</style></head><body><p>Hi</p>${table(NEW)}<p>Bye</p></body></html>`,
        text: 'see HTML',
      },
    ],
    [
      'an HTML table inside a layout table',
      { html: `<table><tr><td>Logo</td><td>${table(NEW)}</td></tr></table>` },
    ],
    [
      'text pasted into an HTML message',
      { html: `<div>${NEW.replace(/\n/g, '</div><div>')}</div>` },
    ],
    [
      "a table above Gmail's quotation",
      {
        html: `${table(NEW)}<div class="gmail_quote"><blockquote>${table(OLD)}</blockquote></div>`,
      },
    ],
    [
      "a table above Outlook's",
      { html: `${table(NEW)}<hr><div id="divRplyFwdMsg">x</div>${table(OLD)}` },
    ],
    [
      "a table above desktop Outlook's",
      {
        html: `${table(NEW)}<div><p><b>${outlook.replace(/\n/g, '<br>')}</b></p></div>${table(OLD)}`,
      },
    ],
    [
      'text above a signature with a VAT number',
      `${NEW}\nRegards\nAsh BV, Kade 1, Rotterdam, KvK 123, VAT NL0000.00.000.B01`,
    ],
    ['text under a title of fields', `From: 17:00\nTo: 18:00\nDate: 14/01/2040\n${NEW}`],
    ['lines that a style keeps apart', { html: `<div style="white-space:pre-wrap">${NEW}</div>` }],
    ['the same bids attached and pasted', { text: NEW, attachments: [file(NEW)] }],
    [
      'text, with an earlier message attached',
      {
        text: NEW,
        attachments: [
          { ...file(`Subject: x\n\n${OLD}`, 'old.eml'), contentType: 'message/rfc822' },
        ],
      },
    ],
  ])('reads %s', async (_, mail) => {
    expect(await read(mail)).toBe('150@121.50 40@130.00');
  });

  it('reads the body where the template comes back empty', async () => {
    const attachments = [file(await writeBidTemplate(AUCTION, 'xlsx'), 'bids.xlsx')];
    expect(await read({ text: NEW, attachments })).toBe('150@121.50 40@130.00');
    expect(await read({ text: 'Attached', attachments })).toBe('none');
  });

  it('finds nothing in quotations, or in an empty table', async () => {
    const mails = [
      `Thanks\n${quoted}`,
      `-----Original Message-----\n${OLD}`,
      `On 14 Jan 2040, A wrote:\n${OLD}`,
      `Grazie\n\nDa: Desk\nInviato: sabato 14 gennaio 2040 11:04\nA: Trading\nOggetto: x\n\n${OLD}`,
      HEADER,
      { html: `<blockquote>${table(OLD)}</blockquote>` },
      { html: `<p>Gracias</p><div id="divRplyFwdMsg"></div>${table(OLD)}`, text: OLD },
      { html: `<p>Not these</p><s>${table(OLD)}</s>`, text: OLD },
    ];
    expect(await Promise.all(mails.map(read))).toEqual(mails.map(() => 'none'));
  });

  it('refuses rather than guess or drop a bid', async () => {
    expect(await read({ text: OLD, attachments: [file(NEW)] })).toBe('several-tables');
    for (const text of [
      `${NEW}\nOffer 20 MW on BN at 90`,
      `${NEW}1 300 ASH Offer 5 BN 14/01/2040 17:00 14/01/2040 18:00 9.00`,
      NEW.replace('\n', '\n,kW,,,,EUR\n'),
      NEW.replace(' 18:00,130', '\n18:00,130'),
      `Offer,5,BN,14/01/2040 17:00,14/01/2040 18:00,9.00\n${NEW}`,
    ]) {
      expect(await read(text)).toMatch(/^(?!none)[a-z-]+$/);
    }
  });

  it('heeds the words beside a table, pasted or attached', async () => {
    const beside = (text: string) => ({ text, attachments: [file(NEW)] });
    expect(await read(`${NEW}\nAll times are CET`)).toBe('unknown-zone');
    expect(await read(beside('Attached. All times are CET.'))).toBe('unknown-zone');
    expect(await read(beside(`And this:\n${OLD.split('\n')[1]}`))).toBe('stray-bid');
    const footer = 'This email is confidential. If it is not for you, disregard it.';
    const { bids } = await judge(await bare(beside(`Please ignore row 2\nAlex\n${footer}`)));
    expect(bids.file.warnings).toEqual(['Only the table was read, and not: "Please ignore row 2"']);
  });

  it('does not dwell on long gaps or unclosed tags, and holds what it will not read', async () => {
    expect(await read({ html: `<p>a${' '.repeat(900_000)}b</p>${table(OLD)}` })).toBe('99@1.00');
    const tangled = await judge(await bare({ subject: 'Bids', html: '<b>x'.repeat(100_000) }));
    expect([tangled.participant, screenMessage(tangled, [])]).toMatchObject([
      'ASH',
      { status: 'held', code: 'unreadable' },
    ]);
  });

  it('takes the auction from the subject, then its own text, an attachment, a quotation', async () => {
    const [a, b] = ['2040_01_14-11_04_2', '2040_01_14-11_04_F'];
    const named = async (mail: object) =>
      (await judge(await ash.unsigned(ID, { subject: 'Bids', text: 'x', ...mail }))).auction;
    expect(await named({ subject: `Re: ${a}`, text: b })).toBe(a);
    expect(await named({ text: `For ${b}\n> ${a}` })).toBe(b);
    expect(await named({ text: `> ${a}`, attachments: [file(NEW, `bids-${ID} (1).csv`)] })).toBe(
      ID,
    );
    expect(await named({ text: `> ${a}-1-1` })).toBe(a);
    expect([await named({ subject: `${a} or ${b}` }), await named({})]).toEqual([null, null]);
  });

  it('finds no bids or instruction in an echo of its own letters', async () => {
    const judgement = await judge(await bare());
    const set = {
      bids: judgement.bids.file.rows,
      isSuperseded: false,
      isWithdrawal: false,
    };
    const letters = [
      await requirementLetter(AUCTION, 'x', ['Reason:\nCANCEL']),
      answerLetter({ judgement, outcome: { status: 'accepted', set } }),
      resultLetter(AUCTION, []),
    ];
    for (const letter of letters) {
      const echo = await compose({
        ...letter,
        text: letter.text.replace(/^.*/, ''),
        from: ash.address,
      });
      expect(await judge(echo)).toMatchObject({ auction: ID, bids: null, instruction: null });
    }
  });

  it("keeps a user's text out of the headers", async () => {
    const letter = await requirementLetter(AUCTION, 'x\r\nBcc: a@stranger.example', []);
    const eml = await writeEml(letter, {
      from: OPERATOR,
      to: [ash.address],
      date: AT,
      autoSubmitted: 'auto-generated',
    });
    expect(eml.toString()).not.toMatch(/^Bcc:/m);
  });

  it('never fails, and never authenticates a changed body', async () => {
    const raw = await ash.writes(ID, NEW);
    const bodyAt = raw.indexOf('\r\n\r\n') + 4;
    const property = fc.asyncProperty(fc.nat(raw.length - 1), fc.nat(255), async (at, byte) => {
      const judgement = await judge(Buffer.from(raw).fill(byte, at, at + 1));
      expect(JSON.stringify(judgement)).not.toContain('\\u0000');
      if (at >= bodyAt && byte > 32 && byte !== raw[at])
        expect(judgement.authentication).toBeNull();
    });
    await fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

describe('instructions', () => {
  it.each([
    ['CONFIRMED', 'confirm'],
    ['Hi team,\n\nWe confirm the trades.\n\nThanks,\nAlex', 'confirm'],
    [
      'Confirmed, thanks!\n\nThis email is confidential. If you are not its addressee, delete it.',
      'confirm',
    ],
    ['Hi Sam, confirmed. Thanks, Alex', 'confirm'],
    ['"CONFIRMED"\n\nSent from my iPhone', 'confirm'],
    ['Confirmed with thanks\nOla\nola@ash.no | ash.no\nNO-0216 Oslo', 'confirm'],
    ['Confirmed\n\nAlex Reed | Trader\nSite<https://ash.example/?from=mail>', 'confirm'],
    ['Confirmed\nLet me know if you need anything else.\nKind regards,\nAlex', 'confirm'],
    ['Confirmed\nAlex\nRegistered in Scotland No. SC000000\nOnly print if you must', 'confirm'],
    ['Classification: Internal\n\nConfirmed\n\nInternal Use Only', 'confirm'],
    [
      'CAUTION: This email came from outside the organisation. Do not click links\nor open attachments unless you know the content is safe.\n\nConfirmed',
      'confirm',
    ],
    [
      'Confirmed\n--\nNOTICE: This message and any files that are transmitted with it are\nconfidential. If it is not for you, delete it.',
      'confirm',
    ],
    ['Thanks, confirmed', 'confirm'],
    ['Confirmed\nPartly', undefined],
    ['Confirmed\nthe evening one', undefined],
    ['Confirmed\nFor 17:00-18:00\nAlex', undefined],
    ['Confirmed\nWe will check with risk and revert', undefined],
    ['Confirmed, thanks for nothing we asked for', undefined],
    ['Confirmed\nAlex\nIgnore this email\nThis email is confidential.', undefined],
    ['Confirmed\nThis email is confidential.\nPS not the last', undefined],
    ['Hi please cancel\nConfirmed', undefined],
    ['Cancel\nour 17:00 offer', undefined],
    ['Please cancel\nthe second bid', undefined],
    ['Please cancel all our bids.', 'cancel'],
    ['cancel', 'cancel'],
    ['Not confirmed', undefined],
    ['Unconfirmed', undefined],
    ['Confirmed?', undefined],
    ['We cannot confirm', undefined],
    ['Please confirm', undefined],
    ['To be confirmed', undefined],
    ['Confirmed\nexcept the second', undefined],
    ['Confirmed\nThanks\nPS we don’t want the last', undefined],
    [`Confirmed\n${ID}-1-2`, undefined],
    ['Confirmed\nCancel the second', undefined],
    ['We will get back to you.\nConfirmed', undefined],
    ['Do not cancel', undefined],
    ['Cancel\nlot 2', undefined],
    ['', undefined],
  ])('%j is %s', (text, expected) => expect(instructionIn(text.split('\n'))).toBe(expected));
});

describe('screening', () => {
  it.each([
    { headers: { 'Auto-Submitted': 'auto-replied' }, text: NEW },
    { headers: { 'Return-Path': '<>' }, text: NEW },
    { headers: { Precedence: 'bulk' }, text: 'Confirmed' },
    { subject: `Automatic reply: ${ID}`, text: 'Confirmed' },
    { from: 'MAILER-DAEMON@ash.example', text: NEW },
    { from: OPERATOR, text: NEW },
  ])('passes over %j', async (mail) => {
    expect(screenMessage(await judge(await ash.writes(ID, mail)), [])).toEqual({
      status: 'automatic',
    });
  });

  it("takes bids from a participant's program", async () => {
    const raw = await ash.writes(ID, {
      headers: { 'Auto-Submitted': 'auto-generated' },
      text: NEW,
    });
    expect(screenMessage(await judge(raw), [])).toBeUndefined();
  });

  it('knows a copy whatever has been done to it, but not a message sent afresh', async () => {
    const date = new Date(AT);
    const raw = await ash.sign(await bare({ date }), { headerList: 'from:subject:date' });
    const seen = [{ judgement: await judge(raw), outcome: { status: 'accepted' as const } }];
    const copy = await judge(received(edited(raw, /^Message-ID: </m, 'Message-ID: <x'), AT));
    expect([copy.authentication, screenMessage(copy, seen)]).toEqual([
      'dkim',
      { status: 'duplicate' },
    ]);
    expect(screenMessage(await judge(await ash.sign(await bare({ date }))), seen)).toBeUndefined();
  });

  it('does not let a held copy shadow the real message', async () => {
    const raw = await bare();
    const seen = [{ judgement: await judge(raw), outcome: { status: 'held' as const } }];
    expect(screenMessage(await judge(await ash.sign(raw)), seen)).toBeUndefined();
  });

  it('takes the time of receipt from the topmost Received, never from Date', async () => {
    const raw = await bare({ date: new Date('2040-01-14T09:00:00Z') });
    const zoned = under(
      'Received: by mx (a;b);\r\n  Sat, 14 Jan 2040 03:12:00 -0800 (PST)',
      received(raw, AT),
    );
    expect([raw, received(raw, AT), zoned].map(timeOfReceipt)).toEqual([
      undefined,
      AT,
      '2040-01-14T11:12:00Z',
    ]);
  });
});
