import type { Area } from '../../kit';

export const account: Area = { pages: [] };
