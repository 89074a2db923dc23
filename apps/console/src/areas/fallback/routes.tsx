import type { Area } from '../../kit';

export const fallback: Area = { pages: [] };
