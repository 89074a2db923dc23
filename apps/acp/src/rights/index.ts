import type { App } from '#platform';

export const RIGHTS: App = { modules: [], entities: [] };
