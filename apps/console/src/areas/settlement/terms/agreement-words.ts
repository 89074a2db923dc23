export const REGIMES = { explicit: 'Explicit auctions', implicit: 'Implicit coupling' };
export const IMBALANCE_SIGNS = {
  position: "The link's own position",
  system: "The system's state",
};
export const UNDERSUBSCRIBED_PRICES = { zero: 'Zero', 'lowest-bid': 'The lowest bid' };
export const CAPABILITY_SOURCES = {
  outages: 'Capacity less outages',
  supplied: 'Only as supplied',
};

export const ALLOCATION_SOURCES = {
  nominations: 'Nominations of each stage',
  'total-nominations': 'Total nominations',
  offered: 'What was offered',
};

export const ACCESS_RULES_PRICES = { spread: 'The market spread', supplied: 'Only as supplied' };

export const COUPLING_SOURCES = {
  none: 'The market spread (option 2)',
  supplied: 'A supplied rerun (option 1)',
  'order-books': 'A rerun of the order books (option 1)',
};
