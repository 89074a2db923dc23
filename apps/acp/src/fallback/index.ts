import type { App } from '#platform';

export const FALLBACK: App = { modules: [], entities: [] };
