import type { App } from '#platform';

export const CAPACITY: App = { modules: [], entities: [] };
