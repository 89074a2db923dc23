import type { Area } from '../../kit';

export const trades: Area = { pages: [] };
