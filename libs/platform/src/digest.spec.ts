import canonicalize from 'canonicalize';
import fc from 'fast-check';
import { canonicalJsonOf } from './digest';

it("writes any JSON as the RFC's own implementation does", () => {
  const anyJson = fc.jsonValue({ stringUnit: 'binary' });
  const names = fc.oneof(fc.string({ unit: 'binary' }), fc.nat().map(String));
  fc.assert(
    fc.property(fc.dictionary(names, fc.option(anyJson, { nil: undefined })), (value) => {
      expect(canonicalJsonOf(value)).toBe(canonicalize(value));
    }),
    { seed: 8785, numRuns: 500 },
  );
});
