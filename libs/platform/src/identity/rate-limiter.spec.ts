import { RateLimiter } from './rate-limiter';

it('refuses a sender past its limit until its minute ends, and no other sender', () => {
  let ms = 0;
  const limiter = new RateLimiter(2, () => ms);
  limiter.count('a');
  ms = 45_000;
  limiter.count('a');
  expect(() => limiter.count('a')).toThrow(expect.objectContaining({ retryAfterSeconds: 15 }));
  expect(() => limiter.count('b')).not.toThrow();
  ms = 60_000;
  expect(() => limiter.count('a')).not.toThrow();
});
