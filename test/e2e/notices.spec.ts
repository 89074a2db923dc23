import { eventually } from '../harness/eventually';
import { caughtFor, mailTo } from '../harness/mail';
import { offer, useMarket } from '../harness/market';
import { refusalOf, type User } from '../harness/user';

const market = useMarket();

const choose = (user: User, choices: object) => user.does('PUT', '/v1/me/notices', choices);
const typesFor = async (user: User) =>
  (await user.list('/v1/me/deliveries')).map(({ eventType }) => eventType).reverse();

describe('notices', () => {
  it('mails each participant what it chose, and nothing of a rival', async () => {
    const emailEvents = ['auction.opened', 'auction.closed', 'trade.scheduled'];
    await choose(market.ash, { emailAddress: 'desk@ash.example', emailEvents });
    await choose(market.birch, { emailAddress: 'desk@birch.example', emailEvents: ['*'] });
    const { id } = await market.run({}, [market.ash, [offer(120, '90.50')]]);

    const opened = await mailTo(market.admin, 'desk@ash.example', `Auction ${id} is open`);
    expect(opened).toMatchObject({
      from: 'trading@operator.example',
      autoSubmitted: 'auto-generated',
    });
    expect(opened.text).toContain('Delivery: Sat 14 Jan 2040 17:00 GMT to 18:00 GMT');
    const trade = await mailTo(market.admin, 'desk@ash.example', 'ASH sells 120 MW on BN');
    expect(trade.text).toContain('Price: £90.50/MWh');
    await mailTo(market.admin, 'desk@birch.example', `Auction ${id} has closed`);

    expect((await typesFor(market.ash)).sort()).toEqual([...emailEvents].sort());
    expect(await typesFor(market.birch)).toEqual(['auction.opened', 'auction.closed']);
    expect(await typesFor(market.cedar)).toEqual([]);
    const [rivals] = await market.ash.list('/v1/me/deliveries');
    const retry = market.birch.send('POST', `/v1/me/deliveries/${rivals.id}/retry`);
    expect(await refusalOf(retry)).toEqual(['404 not-found']);
  });

  it('mails a shared desk once, and a revoked key not at all', async () => {
    const emailEvents = ['auction.cancelled'];
    const addresses = ['gone@cedar.example', 'desk@cedar.example', 'Desk@cedar.example'];
    for (const emailAddress of addresses) {
      const user = { role: 'participant', participant: 'CEDAR', name: emailAddress };
      await choose(await market.addUser(user), { emailAddress, emailEvents });
    }
    const keys = await market.admin.list('/v1/api-keys');
    const gone = keys.find(({ name }) => name === addresses[0]);
    await market.admin.does('DELETE', `/v1/api-keys/${gone.id}`);
    const { path } = await market.open();
    await market.trader.does('POST', `${path}/cancel`, { reason: 'Trip <b>\r\nBcc: x@y.example' });

    const mail = await mailTo(market.admin, 'desk@cedar.example', 'is cancelled');
    expect(mail.text).toContain('Reason: Trip <b> Bcc: x@y.example\n');
    expect(mail.html).toBeNull();
    expect(await market.auditor.list('/v1/deliveries?to=cedar.example')).toHaveLength(1);
  });

  it("filters a socket as its user chooses, but not a colleague's or the feed", async () => {
    const user = await market.addUser({ role: 'participant', participant: 'ASH' });
    const early = await user.connect();
    const unfiltered = await user.connect({ unfiltered: true });
    const colleague = await market.ash.connect();
    await choose(user, { socketEvents: ['auction.cancelled'] });
    const late = await user.connect();
    const { id } = await market.open();
    await market.cancelLiveAuctions();

    const both = ['auction.opened', 'auction.cancelled'];
    const typesOf = (events) => events.map(({ type }) => type);
    await eventually(() =>
      expect([early, late, unfiltered, colleague].map(({ events }) => typesOf(events))).toEqual([
        ['auction.cancelled'],
        ['auction.cancelled'],
        both,
        both,
      ]),
    );
    expect(typesOf(await user.eventsOf(id))).toEqual(both);
  });

  it.each([
    [{ emailEvents: ['invoice.issued'] }, 'emailAddress required'],
    [{ emailAddress: 'a@nemo.example, b@nemo.example' }, 'emailAddress wrong-format'],
    [{ emailAddress: 'Trading@operator.example' }, 'emailAddress own-mailbox'],
    [{ socketEvents: ['invoice.isued'] }, 'socketEvents[0] unknown-event'],
    [{ socketEvents: ['*', 'auction.cleared'] }, 'socketEvents[1] not-for-this-role'],
  ])('refuses the choice %j', async (choices, fault) => {
    const request = market.owner.send('PUT', '/v1/me/notices', choices);
    expect(await refusalOf(request)).toEqual(['422 invalid-values', fault]);
    expect(await market.owner.get('/v1/me/notices')).toEqual({
      socketEvents: ['*'],
      emailAddress: null,
      emailEvents: [],
    });
  });

  it('lists, for each role, every type of event that it has had', async () => {
    for (const user of [market.ash, market.owner, market.auditor]) {
      const listed = (await user.list('/v1/event-types')).map(({ type }) => type);
      const had = (await user.list('/v1/events')).map(({ type }) => type);
      expect(listed).toEqual(expect.arrayContaining(had));
    }
  });
});

describe('the catcher', () => {
  it('keeps a posted message as it came, with its attachment', async () => {
    const raw = [
      'From: Desk <desk@ash.example>',
      'To: Someone <Someone@operator.example>',
      'Subject: =?utf-8?Q?=C2=A390_offer?=',
      'Content-Type: multipart/mixed; boundary=b',
      '\r\n--b\r\n\r\nSee the file.\r\n--b',
      'Content-Disposition: attachment; filename=bids.csv',
      'Content-Type: text/csv',
      '\r\n1,2\r\n--b--\r\n',
    ].join('\r\n');
    const { body } = await market.admin.upload('/v1/sandbox/mail', raw).expect(201);
    const path = `/v1/sandbox/mail/${body.id}`;

    expect(await caughtFor(market.admin, 'someone@operator.example')).toEqual([body]);
    expect(await market.admin.get(path)).toMatchObject({
      from: 'desk@ash.example',
      subject: '£90 offer',
      attachments: [{ number: 1, filename: 'bids.csv', bytes: 3 }],
    });
    expect(String(await market.admin.download(`${path}/original`))).toBe(raw);
    expect(String(await market.admin.download(`${path}/attachments/1`))).toBe('1,2');
    const unaddressed = market.admin.upload('/v1/sandbox/mail', 'Not a message');
    expect(await refusalOf(unaddressed)).toEqual(['422 file-refused']);
  });
});
