export interface UserEvents {}

export const USER_REFUSALS = {} as const;
