import type { App } from '#platform';
import { BidFilesModule } from './bid-files.module';

export const BID_FILES: App = { modules: [BidFilesModule], entities: [] };
