"""Drives the --explain page in headless Chromium: explain.py SCNRAY SCENES [FOLDER FOR SCREENSHOTS]"""

import json
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

SCNRAY, SCENES, *SCREENSHOTS = sys.argv[1:]
MARKUP = "</script><img src=x onerror=window.ran=1><script>window.ran=1</script><!-- &amp; {{script}} ]]>"
NAME = "<b>&'s.scn"

# Seen head on: the left ball, the drilled box and the two beads are at 1/8, 3/8, 5/8 and 7/8 of the width.
SCENE = f"""// {MARKUP}
#declare Words = "{MARKUP} \U0001f642"; #include "drilled.inc"
camera {{ orthographic location -9 * z right 8 * x up 4 * y }}
light_source {{ <0, 3, -9>, rgb 1 }}
/* \U0001f642 é */ sphere {{ -3 * x, 0.4 + 0.4 pigment {{ rgb x }} }}
object {{ Drilled translate -x pigment {{ rgb y }} }}
#macro Bead(X)
  sphere {{ X * x, 0.7 pigment {{ rgbf 0.9 }} interior {{ ior 1.5 }} }}
#end
Bead(1)
Bead(3)
"""
INCLUDE = """#declare Drilled = difference {
  box { -0.8, 0.8 }
  cylinder { -z, 0, 0.3 }
}
"""


def scnray(*arguments):
    return subprocess.run([SCNRAY, *arguments], check=True, capture_output=True, text=True).stdout


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        Path(NAME).write_text(SCENE, encoding="utf-8")
        Path("drilled.inc").write_text(INCLUDE)
        scnray(NAME, "--size", "400x200", "--explain", "page.html")
        scnray(f"{SCENES}/lessons/radiosity.scn", "--size", "160x120", "--explain", "room.html")
        options = webdriver.ChromeOptions()
        # Chromium's own sandbox cannot start as root in a container. The pages are local, so it needs no network.
        for flag in ("--headless", "--no-sandbox", "--disable-dev-shm-usage", "--disable-background-networking",
                     "--window-size=1500,1000", f"--user-data-dir={Path('profile').absolute()}"):
            options.add_argument(flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.browser.get(Path("page.html").absolute().as_uri())

    def tearDown(self):
        for folder in SCREENSHOTS:
            self.browser.save_screenshot(f"{folder}/{self._testMethodName}.png")
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector)

    def point(self, element, across=0.5, down=0.5):
        size = element.size
        ActionChains(self.browser, duration=0).move_to_element_with_offset(
            element, (across - 0.5) * size["width"], (down - 0.5) * size["height"]).perform()

    def point_at_word(self, line, word):
        self.point(self.browser.find_element(By.XPATH, f"//*[@data-line='{line}']/span[text()='{word}']"))

    def undimmed(self):
        """Which of the four objects the overlay leaves clear."""
        return self.browser.execute_script("""
            const context = document.getElementById("overlay").getContext("2d");
            return [0, 1, 2, 3].filter((i) => context.getImageData(50 + 100 * i, 100, 1, 1).data[3] === 0);""")

    def test_markup_stays_text(self):
        Select(self.find("#stage")).select_by_value("expanded")
        self.point_at_word(2, "onerror")
        self.assertEqual(self.texts(".line"), SCENE.splitlines())
        self.assertEqual(self.browser.title, NAME)
        for panel in ("#tokens", "#ast"):
            self.assertIn(MARKUP, self.texts(panel)[0])
        self.assertIsNone(self.browser.execute_script("return window.ran"))
        self.assertEqual(self.texts("b, img[src=x]"), [])

    def test_it_needs_no_other_file(self):
        self.assertEqual(self.browser.execute_script("return performance.getEntriesByType('resource').length"), 0)
        self.assertEqual(self.find("#picture").get_property("naturalWidth"), 400)
        self.assertFalse(self.find("#radiosity").is_displayed())

    def test_an_object_lights_its_source_and_nodes(self):
        self.point(self.find("#overlay"), 1 / 8)
        self.assertEqual("".join(self.texts("#source .lit")), "sphere { -3 * x, 0.4 + 0.4 pigment { rgb x } }")
        self.assertEqual(len(self.texts("#tokens .lit")), 16)
        self.assertRegex("|".join(self.texts("#ast .lit")), r"^.block sphere$")
        self.assertRegex("|".join(self.texts("#scene .lit")), r"^.object sphere[^|]* radius=0.8[^|]*$")
        self.assertEqual(self.undimmed(), [0])

    def test_a_cut_lights_its_cutter_in_another_file(self):
        self.point(self.find("#overlay"), 3 / 8)
        self.assertEqual("".join(self.texts("#source .around")), '"drilled.inc"' + SCENE.splitlines()[5])
        self.assertRegex("|".join(self.texts("#scene .lit")), r"^.object cone[^|]*$")
        Select(self.find("#files")).select_by_index(1)
        self.point(self.find("#overlay"), 3 / 8, 0.35)
        self.assertEqual("".join(self.texts("#source .lit")), "box { -0.8, 0.8 }")

    def test_the_source_lights_its_objects(self):
        self.point_at_word(5, "pigment")
        self.assertEqual(self.undimmed(), [0])
        self.point_at_word(8, "sphere")
        self.assertEqual(self.undimmed(), [2, 3])
        self.point_at_word(11, "Bead")
        self.assertEqual(self.undimmed(), [3])
        self.point_at_word(5, "+")
        self.assertRegex("|".join(self.texts("#ast .lit")), r"^.operator \+ value=0.8$")

    def test_a_node_lights_its_object_and_source(self):
        rows = [row for row in self.browser.find_elements(By.CSS_SELECTOR, "#scene .row") if "<1, 0, 0>" in row.text]
        self.point(rows[-1])
        self.assertEqual(self.undimmed(), [2])
        self.assertEqual("".join(self.texts("#source .lit")), SCENE.splitlines()[7].strip())

    def test_a_click_shows_the_rays_that_the_command_prints(self):
        self.point(self.find("#overlay"), 5 / 8, 0.45)
        ActionChains(self.browser).click().perform()
        place = self.find("#pixel").text.split()[1]
        x, y = map(int, place.split(","))
        self.assertLess(abs(x - 250) + abs(y - 90), 14)
        pixel = json.loads(scnray(NAME, "--size", "400x200", "-A", "--trace-pixel", place, "--format", "json"))
        rows = self.texts("#rays .row")
        self.assertIn("bytes=<{}, {}, {}>".format(*pixel["fields"]["bytes"]), rows[0])
        self.assertTrue(any("refraction" in row and "indices=<1, 1.5>" in row for row in rows))
        self.find("#frame").send_keys(Keys.ARROW_RIGHT)
        self.assertGreater(int(self.find("#pixel").text.split()[1].split(",")[0]), x)

    def test_radiosity_brightens_and_converges(self):
        self.browser.get(Path("room.html").absolute().as_uri())
        self.find("#to-radiosity").click()
        self.assertRegex(self.find("#patches-caption").text, r"^\d{3,} patches")
        sums = self.browser.execute_script("""
            return [...document.querySelectorAll("#strip img")].map((image) => {
                const context = new OffscreenCanvas(160, 120).getContext("2d");
                context.drawImage(image, 0, 0, 160, 120);
                return context.getImageData(0, 0, 160, 120).data.reduce((a, b) => a + b);
            });""")
        self.assertEqual(len(sums), 7)
        self.assertEqual(sums, sorted(set(sums)))
        steps = dict(text.split()[:2] for text in self.texts("#residuals .solver text"))
        self.assertEqual(list(steps), ["gauss_seidel:", "jacobi:", "progressive:"])
        self.assertLess(int(steps["gauss_seidel:"]), int(steps["jacobi:"]))
        self.find("#iterations").send_keys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
        self.assertEqual(self.find("#iteration-caption").text, "gauss_seidel: after iteration 2")


unittest.main(argv=sys.argv[:1])
