export interface NoticeEvents {}

export const NOTICE_REFUSALS = {} as const;
