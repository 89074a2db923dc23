import fc from 'fast-check';
import { mayConnectTo, NETWORK_LIST, webhookUrlFault } from './address-rule';
import { permittedAddressesOf } from './destination';
import { signatureHeaders } from './signature';

// Nothing here opens a connection or asks DNS: addresses are only text to these functions.
describe('the address rule', () => {
  it.each(
    `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.255.255.254 169.254.0.1 172.16.0.0 172.31.255.255
     192.0.0.1 192.0.2.1 192.168.1.1 198.18.0.1 203.0.113.9 224.0.0.1 240.0.0.1 255.255.255.255
     :: ::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::7f00:1 64:ff9b::a00:1 2002:a00:1::1 2001::1 2001:db8::1
     fc00::1 fd12::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 example.com`.split(/\s+/),
  )('refuses %s', (address) => expect(mayConnectTo(address, [])).toBe(false));

  it.each([
    '11.0.0.1',
    '172.15.255.255',
    '172.32.0.0',
    '100.128.0.1',
    '::ffff:11.0.0.1',
    '2a00::1',
  ])('permits %s', (address) => expect(mayConnectTo(address, [])).toBe(true));

  it('permits exactly the private networks that the operator lists, however written', () => {
    const byte = fc.nat(255);
    fc.assert(
      fc.property(fc.integer({ min: 18, max: 22 }), byte, byte, (b, c, d) => {
        for (const address of [`10.${b}.${c}.${d}`, `::ffff:10.${b}.${c}.${d}`]) {
          expect(mayConnectTo(address, ['fd00::/8', '10.20.0.0/16'])).toBe(b === 20);
        }
      }),
      { seed: 5 },
    );
    expect(['10.0.0.1', '10.0.0.2'].map((a) => mayConnectTo(a, ['10.0.0.1']))).toEqual([
      true,
      false,
    ]);
  });

  it.each([
    ['https://acme.example:8443/hook?a=1', undefined],
    ['acme.example/hook', 'wrong-format'],
    ['http://acme.example/', 'not-https'],
    ['https://me:secret@acme.example/', 'has-credentials'],
    ['https://LOCALHOST./', 'private-address'],
    ['https://2130706433/', 'private-address'],
    ['https://0x7f.1/', 'private-address'],
    ['https://[::ffff:192.168.0.1]/', 'private-address'],
  ])('judges the URL %s', (url, code) => expect(webhookUrlFault(url, [])?.code).toBe(code));

  it('judges a name anew each time, by every address that it gives', async () => {
    const answers = [['11.0.0.1', '10.0.0.1'], ['127.0.0.1'], []];
    const names = {
      resolve4: async () => answers.shift(),
      resolve6: () => Promise.reject(new Error('No data')),
    };
    const judge = () => permittedAddressesOf(new URL('https://acme.example'), [], names);
    expect([await judge(), await judge()]).toEqual([['11.0.0.1'], []]);
    await expect(judge()).rejects.toThrow('DNS gave no address for acme.example');
  });

  it.each([
    ['10.0.0.0/8, ::1', true],
    ['10/8', false],
    ['intranet', false],
  ])('reads the list %s', (list, isSound) => expect(NETWORK_LIST.test(list)).toBe(isSound));
});

it('signs the id, the time and the body', () => {
  // printf 'msg_1.1700000000.{"a":1}' | openssl dgst -sha256 -hmac tieline -binary | base64
  const secret = `whsec_${Buffer.from('tieline').toString('base64')}`;
  const headers = signatureHeaders([secret], 'msg_1', 1_700_000_000, Buffer.from('{"a":1}'));
  expect(headers['webhook-signature']).toBe('v1,86JNHimiDdzGoav7ztaKIJLBVO0E9iPmb4qNh+dKkoo=');
});
