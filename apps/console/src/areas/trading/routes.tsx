import type { Area } from '../../kit';

export const trading: Area = { pages: [] };
