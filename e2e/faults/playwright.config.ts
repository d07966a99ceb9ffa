import { defineConfig } from "@playwright/test";
import stories from "../../playwright.config.ts";

export default defineConfig({ ...stories, testDir: ".", testMatch: "*.fault.ts", workers: 1 });
