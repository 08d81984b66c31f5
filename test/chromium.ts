// The browser that the tests of the page drive.
import { chromium } from "playwright-core";
import { quickBrowser } from "./office.ts";

/** Chromium draws the address bar's suggestions as web pages, in every window, even headless: two seconds for each test. */
const ADDRESS_BAR = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup"];
/** Our list replaces Playwright's, so these of its own are named again. They bear on navigation, input and the network. */
const UNSTEADY = [
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "ThirdPartyStoragePartitioning",
  "Translate",
];

/** Fewer processes to start, and no optimising of code that runs for a second. */
const LEAN = ["--disable-gpu", "--in-process-gpu", "--js-flags=--no-opt --no-maglev"];

/** It can reach no address at all, unless a test serves the page itself on the loopback address. */
export const launchBrowser = ({ isServed = false } = {}) =>
  chromium.launch({
    executablePath: quickBrowser,
    args: [
      ...LEAN,
      `--disable-features=${[...ADDRESS_BAR, ...UNSTEADY]}`,
      `--host-resolver-rules=MAP * ~NOTFOUND${isServed ? ", EXCLUDE 127.0.0.1" : ""}`,
    ],
  });

/** Playwright's own waiting looks less and less often, and so loses up to half a second each time. */
export const untilSettled = (page) => page.waitForFunction(() => document.body.dataset.busy === "false", null, { polling: 20 });
