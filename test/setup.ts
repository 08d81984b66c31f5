import { browser } from "./office.ts";

export default function setup() {
  if (browser) return;
  if (process.env.YAKKAN_REQUIRE_BROWSER)
    throw new Error("The browser tests are required, but no Chrome, Edge or Chromium was found.");
  console.warn("No Chrome, Edge or Chromium was found, so the tests of the browser page and of PDF output are skipped.");
}
