export interface FallbackEvents {}

export const FALLBACK_REFUSALS = {} as const;
