import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { paced } from "../src/project/pace.ts";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

test("a lone call runs at once, and a burst ends with one run that has seen all of it", () => {
  let news = 0;
  const seen = [];
  const tell = paced(() => seen.push(news));
  for (news = 1; news < 100; news++) tell();
  expect(seen).toEqual([1]);
  vi.runAllTimers();
  expect(seen).toEqual([1, 100]);
  tell();
  vi.runAllTimers();
  expect(seen).toEqual([1, 100, 100]);
});

test("work that throws is run again for the next call", () => {
  const work = vi.fn().mockImplementationOnce(() => {
    throw new Error("once");
  });
  const tell = paced(work);
  expect(tell).toThrow("once");
  tell();
  vi.runAllTimers();
  expect(work).toHaveBeenCalledTimes(2);
});
