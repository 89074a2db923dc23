import fc from 'fast-check';
import { simpleParser } from 'mailparser';
import { composeMail, packMail, type MailContent } from './compose';
import { isEmailAddress } from './header-text';
import { mailServerFaults } from './mail-server-rules';

const ADDRESSING = {
  from: 'trading@grid.example',
  to: ['desk@ash.example'],
  messageId: '<1@grid.example>',
  date: '2040-01-14T17:00:00Z',
};

async function asReceived(mail: MailContent) {
  const stored = JSON.parse(JSON.stringify(packMail(mail)));
  return simpleParser(await composeMail(stored, ADDRESSING));
}

describe('a composed message', () => {
  it("gains no header from anybody's text", async () => {
    const pieces = ['\r\n', '\n', '\0', 'Bcc: x@y.example', '"', '<', '>', ';', ' ', 'é', '\ud800'];
    const text = fc.array(fc.constantFrom(...pieces)).map((list) => list.join(''));
    const expected = 'from to subject message-id date mime-version content-type'.split(' ');
    await fc.assert(
      fc.asyncProperty(text, async (t) => {
        const mail = await asReceived({
          ...{ subject: `Re: ${t}`, text: `Said: ${t}`, inReplyTo: t, references: [t] },
          attachments: [{ filename: `${t}.csv`, content: Buffer.from('1\n2') }],
        });
        const names = mail.headerLines.map(({ key }) => key);
        const others = names.filter((name) => !['in-reply-to', 'references'].includes(name));
        expect(others.sort()).toEqual([...expected].sort());
        expect(mail.attachments.map(({ content }) => String(content))).toEqual(['1\n2']);
        expect(mail.attachments[0].headers.has('bcc')).toBe(false);
      }),
      { seed: 5, numRuns: 60 },
    );
  });

  it.each(['£90 für Zürich', 'Re: =?utf-8?Q?a=0D=0Ab?=', `é =?${'long '.repeat(40)}?=`])(
    'keeps the subject %s',
    async (subject) => expect((await asReceived({ subject, text: '' })).subject).toBe(subject),
  );

  it('joins the thread that it answers', async () => {
    const thread = { inReplyTo: 'b@ash.example', references: '<a@x.example> <b@ash.example>' };
    expect(await asReceived({ subject: 'Re', text: '', ...thread })).toMatchObject({
      inReplyTo: '<b@ash.example>',
      references: ['<a@x.example>', '<b@ash.example>'],
    });
  });
});

it.each([
  ["o'neill+desk@ash.co.example", true],
  ['Desk <desk@ash.example>', false],
  ['desk@ash.example\n', false],
  ['desk%rival.example@ash.example', false],
  ['desk@ash', false],
])('takes %j as an address: %s', (text, is) => expect(isEmailAddress(text)).toBe(is));

it('lets a password go unencrypted only to this machine', () => {
  const server = { port: 25, tls: 'none', user: 'u', password: 'p' } as const;
  const codes = (host) => mailServerFaults('smtp', { ...server, host }).map(({ code }) => code);
  expect(['127.0.0.1', '127.0.0.1.grid.example'].map(codes)).toEqual([[], ['not-encrypted']]);
});
