const withQuery = (path: string, query: Record<string, string | undefined>) => {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
};

export const addressOf = {
  statement: (id: string, query: Record<string, string | undefined> = {}) =>
    withQuery(`/settlement/statements/${id}`, query),
  line: (id: string, number: number) => `/settlement/statements/${id}/lines/${number}`,
  statements: (query: Record<string, string | undefined>) =>
    withQuery('/settlement/statements', query),
  invoice: (number: string) => `/settlement/invoices/${number}`,
  dispute: (id: number | string) => `/settlement/disputes/${id}`,
  manualLines: '/settlement/disputes?tab=manual',
  import: (id: number) => `/settlement/data/imports/${id}`,
  data: (query: Record<string, string | undefined>) => withQuery('/settlement/data', query),
  trade: (id: string) => `/trades/${id}`,
};
