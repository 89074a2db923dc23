import type { Area } from '../../kit';

export const published: Area = { pages: [] };
