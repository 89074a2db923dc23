/** EIC codes of the far zones. Each is also the control area that imbalance prices are asked by. */
export const ZONES = {
  FR: '10YFR-RTE------C',
  NL: '10YNL----------L',
  BE: '10YBE----------2',
  DK1: '10YDK-1--------W',
  NO2: '10YNO-2--------T',
  SEM: '10Y1001A1001A59C',
};

const GB = '10YGB----------A';
const [IMPLICIT, EXPLICIT] = ['A01', 'A02'];

/** The links to Ireland are absent: their one border cannot be told apart by link. */
export const BORDERS = {
  IFA1: { gbEnd: '10Y1001C--00098F', farEnd: ZONES.FR, auctionType: EXPLICIT },
  IFA2: { gbEnd: '17Y0000009369493', farEnd: ZONES.FR, auctionType: EXPLICIT },
  EL: { gbEnd: '11Y0-0000-0265-K', farEnd: ZONES.FR, auctionType: EXPLICIT },
  BN: { gbEnd: GB, farEnd: ZONES.NL, auctionType: EXPLICIT },
  NEMO: { gbEnd: GB, farEnd: ZONES.BE, auctionType: EXPLICIT },
  VKL: { gbEnd: GB, farEnd: ZONES.DK1, auctionType: EXPLICIT },
  NSL: { gbEnd: GB, farEnd: '50Y0JVU59B4JWQCU', auctionType: IMPLICIT },
};
