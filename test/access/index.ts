import bidFiles from './bid-files';
import capacityAuctions from './capacity-auctions';
import capacityBilling from './capacity-billing';
import fallback from './fallback';
import notices from './notices';
import operations from './operations';
import rights from './rights';
import tradingAndSettlement from './trading-and-settlement';
import users from './users';

/** Who may call each route. Roles are in the order of `PUBLIC`. */
export const ROUTES_BY_ROLES: Record<string, string[]> = {};

for (const area of [
  bidFiles,
  capacityAuctions,
  capacityBilling,
  fallback,
  notices,
  operations,
  rights,
  tradingAndSettlement,
  users,
]) {
  for (const [roles, routes] of Object.entries<string[]>(area)) {
    (ROUTES_BY_ROLES[roles] ??= []).push(...routes);
  }
}
