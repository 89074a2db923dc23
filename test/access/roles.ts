export const STAFF = 'admin trader analyst approver auditor';
export const ANY = `${STAFF} participant owner`;
export const PUBLIC = `${ANY} nobody`;
