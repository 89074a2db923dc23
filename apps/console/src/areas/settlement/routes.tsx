import type { Area } from '../../kit';

export const settlement: Area = { pages: [] };
