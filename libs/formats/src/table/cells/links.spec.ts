import { textCell } from '../grid';
import { linksAmong } from './links';

const links = linksAmong();

const read = (text: string) =>
  links.read(textCell(text), { note: '', title: '', rowZone: '', rowCurrency: '' });

describe('a list of links', () => {
  it.each([
    ['NEMO/BN', ['NEMO', 'BN']],
    ['britned, Nemo Link; ifa', ['BN', 'NEMO', 'IFA1']],
    ['IFA 2 North Sea Link Moyle', ['IFA2', 'NSL', 'MOYLE']],
    ['East\u2013West and Viking\u00A0Link', ['EWIC', 'VKL']],
    ['IFA/IFA1/', ['IFA1']],
  ])('%s is %j', (text, codes) => expect(read(text)).toEqual(codes));

  it.each(['IFA3', 'IFA 1/2', 'NEMO/Atlantis', 'not NEMO', '/'])('%s is refused', (text) => {
    expect(read(text)).toMatchObject({ code: 'unknown-interconnector' });
  });
});
