import canonicalize from 'canonicalize';

// The package's types describe an ES module, but it is CommonJS and exports the function itself.
export const canonicalJsonOf = canonicalize as unknown as (value: object) => string;
