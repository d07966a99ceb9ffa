import { resolve } from "node:path";
import { InputError } from "@toolroom/model";
import { expect, test } from "vitest";
import { readSettings } from "../src/settings.ts";

test("with nothing set, the server is private to the machine", () => {
  expect(readSettings({ PORT: "", DATABASE_URL: "" })).toMatchObject({
    port: 3000,
    host: "127.0.0.1",
    dataDir: resolve("data"),
    databaseUrl: undefined,
  });
});

test("port 0, an IPv6 host and a public URL with a slash are taken", () => {
  expect(readSettings({ PORT: "0", HOST: "::1", PUBLIC_URL: "https://Moulds.example.com/" })).toMatchObject({
    port: 0,
    host: "::1",
    publicUrl: "https://moulds.example.com",
  });
});

test.each([
  ["PORT", "65536"],
  ["PORT", "80a"],
  ["HOST", "http://localhost"],
  ["DATABASE_URL", "mysql://me:hunter2@db/moulds"],
  ["PUBLIC_URL", "https://example.com/toolroom"],
  ["METRICS_TOKEN", "hunter2"],
  ["BUILD_THREADS", "2.5"],
  ["BUILD_SECONDS", "9"],
  ["ROOM_IDLE_SECONDS", "-5"],
  ["LOG_LEVEL", "loud"],
  ["SIGN_UP", "shut"],
  ["SMTP_URL", "me:hunter2@mail.example.com"],
  ["MAIL_FROM", "Toolroom"],
])("%s=%s is refused by name, without its value", (name, value) => {
  const read = () => readSettings({ [name]: value });
  expect(read).toThrow(InputError);
  expect(read).toThrow(new RegExp(`^${name} must`));
  expect(read).not.toThrow(value);
});
