"""The page of a capacity study, as a browser draws it."""

from browser import PageTest
from program import MORNING

STUDY = ["capacity", MORNING, "--delay-runs", 2, *(f"--landing-share={share}" for share in (0, 60, 100))]


class CapacityPage(PageTest):
    def values(self, plot, selector):
        """Where the marks stand, read off the plot's own axes."""

        def reader(axis, attribute):
            ticks = self.browser.each(
                f"{plot} text.{axis}", f"[+e.textContent, +e.getAttribute('{attribute}')]"
            )
            (_, origin), (most, end) = ticks[0], ticks[-1]
            return lambda at: round(most * (at - origin) / (end - origin), 4)

        across, up = reader("across", "x"), reader("up", "y")
        marks = self.browser.each(
            f"{plot} > svg {selector} circle", "[+e.getAttribute('cx'), +e.getAttribute('cy')]"
        )
        return [(across(x), up(y)) for x, y in marks]

    def test_both_plots_and_the_hours_stand_where_the_study_says(self):
        study = self.result(*STUDY)
        page = self.open(*STUDY)
        for selector, key in [(".bound", "bound"), (".best", "best"), (".first-come", "first_come")]:
            shares = [(point[key], point["landing_share"] / 100) for point in study["points"]]
            wanted = [(round(rate * share, 4), round(rate * (1 - share), 4)) for rate, share in shares]
            self.assertEqual(self.values("#envelope", selector), wanted)
        self.assertEqual(self.values("#envelope", ".hours"), [(10, 6)])
        self.assertIn("08:00:00: 10 landings, 6 takeoffs", page.texts(".hours title")[0])
        loads = [(load["demand"], round(load["optimised"] / 60, 4)) for load in study["delay"]["loads"]]
        self.assertEqual(self.values("#delay", ".best")[:5], loads[:5])
        self.assertIn("Movements an hour at a mean delay of 4 minutes", page.texts(".table h2"))
        self.assertIn("time limits are left out", page.texts("#notes li")[0])

    def test_regimes_have_their_own_colours_and_their_names_stay_text(self):
        name = "</script><b>bold"
        self.write("odd.toml", f'extends = "icao"\nname = "{name}"\n')
        quick = ["--landing-share", 100, "--delay-runs", 0]
        page = self.open("capacity", MORNING, *quick, "--regime", "odd.toml", "--regime", "recat-eu")
        self.assertIn(name, page.texts("#envelope figcaption span"))
        self.assertEqual(page.texts("b"), [])
        self.assertEqual(len(set(page.each("#envelope > svg .best circle", "getComputedStyle(e).fill"))), 2)
        self.assertEqual(page.boxes("#delay")[0]["height"], 0)
