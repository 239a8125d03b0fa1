"""Finds and starts Chromium, and waits for the app inside it."""

import os
import shutil

from tests.browser.fonts import environment_with_one_font
from tests.browser.modules import modules

FEATURES_OFF = (
    # Each new window would start processes for an address bar that nobody sees, and a spare one.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,SpareRendererForSitePerProcess,"
    # This list replaces Playwright's, so it repeats those of Playwright's that matter here.
    "AimEnabled,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,"
    "HttpsFirstBalancedModeAutoEnable,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,"
    "OptimizationHints,PaintHolding,PreconnectToSearch,SuppressFullscreenFromUnfocusedView,"
    "ThirdPartyStoragePartitioning"
)
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    f"--disable-features={FEATURES_OFF}",
    # So that a profile's tabs share compiled scripts.
    "--process-per-site",
]


def find_chromium():
    """The CHROMIUM setting, or one on PATH. None means Playwright's own."""
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    return playwright.chromium.launch(
        executable_path=find_chromium(), args=FLAGS, env=environment_with_one_font()
    )


def settle(page):
    """Wait until the page shows the latest change, in every card, with visible charts drawn."""
    page.wait_for_selector("#headline:not(:empty)")
    page.wait_for_load_state("domcontentloaded")
    modules(page).evaluate(
        """async (modules) => {
          const { isBusy, settled } = modules["scenario/scenario.js"];
          const { fetchOutdated } = modules["scenario/unseen-cards.js"];
          const { isAddressBehind } = modules["core/address.js"];
          const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
          const due = () => [...document.querySelectorAll("[data-chart]")].some(
            ({ lab }) => lab.seen === undefined || (lab.seen && lab.stale));
          // One request may follow straight on another, as when a turn first sends its reason.
          const isAsking = () => isBusy() && !document.body.matches(".out-of-date");
          const deadline = Date.now() + 30000;
          do {
            if (Date.now() > deadline) throw new Error("The charts were never drawn");
            await settled(); await fetchOutdated(); await frame(); await frame();
          } while (due() || isAddressBehind() || isAsking()
            || document.body.matches(".provisional:not(.out-of-date)"));
        }"""
    )
