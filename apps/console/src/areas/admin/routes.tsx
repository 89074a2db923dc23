import type { Area } from '../../kit';

export const admin: Area = { pages: [] };
