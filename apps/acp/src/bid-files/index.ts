import type { App } from '#platform';

export const BID_FILES: App = { modules: [], entities: [] };
