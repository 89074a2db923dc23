import { assertDigestOfBody, signatureBaseOf, signatureInputsOf } from './http-signature';
import { isSignedBy } from './public-key';

// The test request, key and signature of RFC 9421, B.1.4, B.2 and B.2.6.
const KEY = 'MCowBQYDK2VwAyEAJrQLj5P/89iXES9+vFgrIy29clF9CC/oPPsw3c5D0bs=';
const SIGNATURE =
  'wqcAqbmYJ2ji2glfAMaRy4gruYYnx2nEFN2HN6jrnDnQCK1u02Gb04v9EDgwUPiu4A0w6vuQv5lIp5WPpBKRCw==';
const REQUEST = {
  method: 'POST',
  protocol: 'https',
  host: 'example.com',
  url: '/foo?param=Value&Pet=dog',
  bytes: Buffer.from('{"hello": "world"}'),
  headers: {
    date: 'Tue, 20 Apr 2021 02:07:55 GMT',
    'content-type': 'application/json',
    'content-length': '18',
    'content-digest':
      'sha-512=:WZDPaVn/7XgHaAy8pmojAkGWoRx2UFChF41A2svX+TaPm+AbwAgBWnrIiYllu7BNNyealdVLvRwEmTHWXvJwew==:',
    'signature-input':
      'sig-b26=("date" "@method" "@path" "@authority" "content-type" "content-length");created=1618884473;keyid="test-key-ed25519"',
  },
};

it("verifies RFC 9421's own Ed25519 example, and not for another method", () => {
  const verdicts = (request: typeof REQUEST) =>
    signatureInputsOf(request).map((input) =>
      isSignedBy(KEY, signatureBaseOf(request, input), SIGNATURE),
    );
  expect(verdicts(REQUEST)).toEqual([true]);
  expect(verdicts({ ...REQUEST, method: 'PUT' })).toEqual([false]);
});

it("takes the example's digest for its body, and no other", () => {
  expect(() => assertDigestOfBody(REQUEST)).not.toThrow();
  expect(() => assertDigestOfBody({ ...REQUEST, bytes: Buffer.from('{}') })).toThrow('Digest');
  const headers = { 'content-digest': 'md5=:Sd/dVLAcvNLSq16eXua5uQ==:' };
  expect(() => assertDigestOfBody({ ...REQUEST, headers })).toThrow('Digest');
});

it('reads each of several signatures, whatever their strings hold', () => {
  const headers = { 'signature-input': 'a=("@path");tag="x, b=();y", proxy=("@method");created=1' };
  expect(signatureInputsOf({ ...REQUEST, headers })).toMatchObject([
    { label: 'a', components: ['@path'], parameters: new Map([['tag', 'x, b=();y']]) },
    { label: 'proxy', written: '("@method");created=1' },
  ]);
});
