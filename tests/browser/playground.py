"""Drives the playground in headless Chromium: playground.py SCNRAY SITE SOURCE_TREE [FOLDER FOR SCREENSHOTS]"""

import base64
import io
import json
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
import zlib
from pathlib import Path

import numpy
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

from browser import PATIENCE, Playground

SCNRAY, SITE, TOP, *SCREENSHOTS = (Path(word).resolve() for word in sys.argv[1:])
MARKUP = "<img src=x onerror=window.ran=1>"
VIEW = "camera { location -4 * z } light_source { <-3, 4, -5>, rgb 1 }\n"
BALL = VIEW + "sphere { 0, 1 pigment { rgb <1, 0.5, 0> } }\n"


def link_of(files, **settings):
    record = {"version": 1, "main": next(iter(files)), "method": "", "width": 80, "height": 60, **settings,
              "files": [{"name": name, "text": text} for name, text in files.items()]}
    return "#scene=" + base64.urlsafe_b64encode(zlib.compress(json.dumps(record).encode())).decode().rstrip("=")


def encoded(image, kind):
    image.save(out := io.BytesIO(), kind)
    return out.getvalue()


class Site(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.work = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.work, ignore_errors=True)
        cls.page = Playground(SITE, cls.work)
        cls.addClassCleanup(cls.page.close)
        cls.browser = cls.page.browser

    def tearDown(self):
        for folder in SCREENSHOTS:
            self.browser.save_screenshot(f"{folder}/{self._testMethodName}.png")
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])

    def visit(self, link=""):
        self.browser.get("about:blank")
        self.browser.get(self.page.address + link)
        return self.page.settle()

    def start(self, text=BALL, **settings):
        return self.visit(link_of({"a.scn": text}, **settings))

    def prepare(self, script):
        """Runs the script before each page of this test."""
        added = self.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": script})
        self.addCleanup(self.browser.execute_cdp_cmd, "Page.removeScriptToEvaluateOnNewDocument", added)

    def find(self, selector):
        self.page.wait(f"document.querySelector({json.dumps(selector)})")
        return self.browser.find_element("css selector", selector)

    def texts(self, selector):
        return self.page.run("return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)", selector)

    def shows(self, selector, text):
        self.page.wait(f"[...document.querySelectorAll({json.dumps(selector)})]"
                       f".some((e) => e.textContent.includes({json.dumps(text)}))")

    def source(self):
        return "\n".join(self.texts(".cm-line"))

    def type_at_end(self, *keys):
        self.find(".cm-content").send_keys(Keys.CONTROL, Keys.END)
        ActionChains(self.browser).send_keys(*keys).perform()

    def choose(self, selector, value, outcome="done"):
        with self.page.changing(outcome):
            Select(self.find(selector)).select_by_value(value)

    def point(self, across, down):
        overlay = self.find("#overlay")
        return ActionChains(self.browser, duration=0).move_to_element_with_offset(
            overlay, (across - 0.5) * overlay.size["width"], (down - 0.5) * overlay.size["height"])

    def native(self, files, *arguments):
        folder = Path(tempfile.mkdtemp(dir=self.work))
        for name, contents in files.items():
            (folder / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        size = "x".join(map(str, self.page.picture().size))
        return subprocess.run([SCNRAY, next(iter(files)), "--size", size, "--quiet", *arguments], cwd=folder,
                              check=True, stdout=subprocess.PIPE).stdout

    def assert_as_native(self, files, *arguments):
        wanted = numpy.asarray(Image.open(io.BytesIO(self.native(files, "-o", "-", *arguments))).convert("RGB"))
        self.assertGreater(wanted.std(), 5)
        self.assertLessEqual(abs(wanted.astype(int) - numpy.asarray(self.page.picture())).max(), 1)

    def download(self, button, name):
        self.find(button).click()
        path, deadline = self.work / "downloads" / name, time.monotonic() + PATIENCE
        while not (path.exists() and path.stat().st_size) and time.monotonic() < deadline:
            time.sleep(0.05)
        return path

    def test_an_error_is_shown_in_place_and_mended(self):
        self.start(VIEW)
        with self.page.changing("failed"):
            self.type_at_end("/* é */ sphre { 0, 1 pigment { Red } }")
        self.shows("#messages", "did you mean 'sphere'?")
        self.shows(".cm-lintRange-error", "sphre")
        self.find("#messages .fix").click()
        self.shows("#messages .fix", 'Add #include "colors.inc"')
        with self.page.changing():
            self.find("#messages .fix").click()
        self.assertEqual(self.source(), '#include "colors.inc"\n' + VIEW + "/* é */ sphere { 0, 1 pigment { Red } }")
        self.assertEqual(self.texts("#messages li, .cm-lintRange"), [])
        self.assert_as_native({"a.scn": self.source()})

    def test_completion_highlighting_and_formatting(self):
        self.start(VIEW)
        self.type_at_end("sphere{0,1 pigm")
        self.shows(".cm-completionLabel", "pigment")
        time.sleep(0.2)  # the list ignores keys for a moment
        ActionChains(self.browser).send_keys(Keys.ENTER, "SkyBl").perform()
        self.shows(".cm-completionDetail", "colors.inc")
        time.sleep(0.2)
        ActionChains(self.browser).send_keys(Keys.ENTER).perform()
        self.find("#format").click()
        self.shows(".cm-line", "sphere { 0, 1 pigment { SkyBlue } }")
        self.assertEqual((self.texts(".cm-line .directive"), self.page.settle()), (["#include"], "done"))
        self.assertIn("pigment", self.texts(".cm-line .keyword"))

    def test_each_method_matches_the_native_program(self):
        room = (TOP / "scenes/lessons/radiosity.scn").read_text()
        self.start(room, method="raytrace", width=72, height=40)
        self.assert_as_native({"a.scn": room}, "--method", "raytrace")
        self.choose("#method", "path")
        self.assert_as_native({"a.scn": room}, "--method", "path")
        self.choose("#method", "radiosity")
        self.assert_as_native({"a.scn": room})
        self.shows("#patches-caption", "patches")
        before = self.find("#iteration").get_attribute("src")
        self.find("#iterations").send_keys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
        self.assertEqual(self.find("#iteration-caption").text, "gauss_seidel: after iteration 2")
        self.assertNotEqual(self.find("#iteration").get_attribute("src"), before)

    def test_harder_scenes_match_the_native_program(self):
        for name, width, height in (("demo", 120, 75), ("gallery/spectra", 240, 180), ("gallery/caustics", 64, 48)):
            text = (TOP / f"scenes/{name}.scn").read_text()
            self.start(text, width=width, height=height)
            self.assert_as_native({"a.scn": text})

    def test_a_click_shows_the_rays_that_the_command_prints(self):
        self.start()
        self.point(0.45, 0.4).click().perform()
        self.shows("#rays .row", "sphere")
        place = self.find("#pixel").text.split()[1]
        self.assertLessEqual(numpy.abs(numpy.array(place.split(","), int) - (36, 24)).max(), 1)
        pixel = json.loads(self.native({"a.scn": BALL}, "--trace-pixel", place, "--format", "json"))
        self.assertIn("bytes=<{}, {}, {}>".format(*pixel["fields"]["bytes"]), self.texts("#rays .row")[0])
        self.find("#frame").send_keys(Keys.SHIFT, Keys.ARROW_RIGHT)
        self.shows("#pixel", f"pixel {pixel['fields']['x'] + 1},{pixel['fields']['y']}")

    def test_the_panes_follow_edits_and_lead_to_the_source(self):
        self.start()
        self.shows("#ast", "sphere")
        self.point(0.5, 0.5).perform()
        self.assertEqual("".join(self.texts(".cm-line .lit")), BALL.splitlines()[1])
        self.assertRegex(self.texts("#ast .lit")[0], "block sphere")
        with self.page.changing():
            self.type_at_end("#for (I, 1, 2) box { I * 7, 8 } #end")
        self.shows("#ast", "#for")
        self.find("[data-pane=tokens]").click()
        Select(self.find("#stage")).select_by_value("expanded")
        self.assertEqual(sum(text.startswith("box") for text in self.texts("#tokens .token")), 2)
        self.find("[data-pane=tokens]").send_keys(Keys.ARROW_RIGHT)
        for _ in range(2):
            self.find("#step-on").send_keys(Keys.ENTER)
        self.assertEqual(self.texts("#steps .step.lit"), ['shift "camera"'])
        self.assertEqual(self.texts(".cm-line .lit"), ["camera"])
        self.assertEqual(self.texts("#steps .token"), ["START_SCENE", "statements", '"camera"'])
        self.find("[data-pane=scene]").click()
        self.shows("#scene", "object")

    def test_dropped_files_are_rendered(self):
        self.start()
        noise = Image.fromarray(numpy.random.default_rng(1).integers(0, 256, (8, 8, 3), numpy.uint8))
        shapes = "".join(f'box {{ 0, 1 pigment {{ image_map {{ "a.{kind}" }} }} translate <{i - 2}, 0, 0> }}\n'
                         for i, kind in enumerate(("png", "jpeg", "gif")))
        files = {"mine.pov": f'// caf\xe9\r\n{VIEW}#include "PART.INC"\nmesh {{ obj "t.obj" pigment {{ rgb y }} }}\n'
                             'text { ttf "DejaVuSans.ttf" "Hi" 0.1, 0 translate -y pigment { rgb 1 } }'
                             .encode("latin-1"),
                 "part.inc": shapes.encode(), "t.obj": b"v -2 -1 0\nv -1 -1 0\nv -1 0 0\nf 1 2 3\n",
                 **{f"a.{kind}": encoded(noise, kind) for kind in ("png", "jpeg", "gif")}}
        with self.page.changing():
            self.page.drop(files)
        self.assertIn("// café", self.source())
        self.assert_as_native(files)
        with self.page.changing("failed"):
            self.page.drop({"part.inc": b"\n  boxx { 0, 1 }"})
        self.find("#messages .error .place").click()
        self.assertEqual((self.find("#files").get_property("value"), self.texts(".cm-lintRange-error")),
                         ("part.inc", ["boxx"]))
        with self.page.changing():
            self.page.drop({'new "model".obj': files["t.obj"]})
        self.assert_as_native({"a.scn": self.source(), 'new "model".obj': files["t.obj"]})

    def test_a_scene_is_shared_saved_and_kept(self):
        image = encoded(Image.new("RGB", (1, 1), "blue"), "png")
        text = VIEW + 'sphere { 0, 1 pigment { image_map { "b.png" } } }'
        self.start(text, method="raytrace")
        with self.page.changing():
            self.page.drop({"b.png": image})
        with self.page.changing():
            self.type_at_end(" // kept")
        self.assertEqual((self.visit(), self.source()), ("done", text + " // kept"))
        self.assertEqual(self.download("#save-scene", "a.scn").read_text(), text + " // kept")
        saved = Image.open(self.download("#save-png", "a.png")).convert("RGB")
        self.assertEqual(saved.tobytes(), self.page.picture().tobytes())
        self.find("#share").click()
        link = self.find("#sharing[open] #link").get_property("value")
        self.start(BALL)
        self.assertEqual((self.visit(link[len(self.page.address):]), self.source()), ("done", text + " // kept"))
        self.assertEqual(self.find("#method").get_property("value"), "raytrace")
        self.assert_as_native({"a.scn": text, "b.png": image})

    def test_a_link_of_version_1_opens(self):
        self.assertEqual(self.visit((TOP / "tests/stored/playground_link_1.txt").read_text().strip()), "done")
        self.assertEqual(self.page.picture().getpixel((16, 12)), (255, 0, 0))

    def test_faulty_links_are_refused(self):
        for link, reason in (("#scene=abc", "damaged"), (link_of({"a.scn": ""}, version=2), "later version"),
                             (link_of({"a.scn": " " * 20000000}), "damaged"),
                             (link_of({"a": ""}, main="b"), "no scene")):
            self.visit(link)
            self.shows("#notice", reason)

    def test_endless_and_greedy_scenes_are_survived(self):
        for text, said in (("#while (1) #end", "does a loop never end?"),
                           ("#declare A = array[30000000];", "more memory"),
                           ("#macro M() M() #end M()", "nested more than")):
            self.assertEqual(self.start(BALL + text), "failed")
            self.shows("#messages", said)
        self.start(BALL)
        self.type_at_end("#while (1) #end")
        self.page.wait("document.body.dataset.state === 'working'")
        with self.page.changing():  # while the loop runs
            ActionChains(self.browser).send_keys(Keys.HOME, "//").perform()
        self.assert_as_native({"a.scn": BALL})

    def test_strangers_text_stays_text_and_no_other_host_is_asked(self):
        name = MARKUP + ".scn"
        self.visit(link_of({name: f'{BALL}#debug "{MARKUP}" #warning "{MARKUP}"\n// {MARKUP}\n#declare S = "{MARKUP}";',
                            "../../include/colors.inc": ""}))
        self.shows("#ast", "declare")
        self.find("[data-pane=tokens]").click()
        self.type_at_end(" #debug S", Keys.ESCAPE, Keys.CONTROL, Keys.SPACE)
        for selector in ("#messages .debug", "#messages .warning", "#scenes", "#files", "#tokens"):
            self.shows(selector, MARKUP)
        self.assertEqual((self.page.run("return window.ran"), self.texts("img[src=x]")), (None, []))
        self.assertEqual(self.texts("#files option"), [name, "include/colors.inc"])
        for entry in self.page.run("return performance.getEntriesByType('resource').map((entry) => entry.name)"):
            self.assertTrue(entry.startswith(self.page.address), entry)
        self.assertRegex(self.find("meta[http-equiv]").get_attribute("content"), r"^default-src 'none';[^*/]*$")

    def test_the_examples_have_their_texts_and_keep_edits(self):
        self.start()
        examples = json.loads((SITE / "examples.json").read_text())
        self.assertEqual([sum(each["group"] == name for each in examples) for name in ("Tutorial", "Course")], [7, 9])
        self.choose("#scenes", "example:gallery/lighthouse.scn")
        self.choose("#scenes", "example:course/the lexer")
        self.shows("#lesson", "cuts characters into tokens")
        original = self.source()
        with self.page.changing():
            self.type_at_end("// mine")
        self.choose("#scenes", "example:tutorial/sphere.scn")
        self.choose("#scenes", "example:course/the lexer")
        self.assertEqual(self.source(), original + "// mine")
        with self.page.changing():
            self.find("#discard").click()
            self.browser.switch_to.alert.accept()
        self.assertEqual(self.source(), original)

    def test_two_tabs_keep_both_their_edits(self):
        self.start()
        first = self.browser.current_window_handle
        self.browser.switch_to.new_window("tab")
        self.visit()
        with self.page.changing():
            self.type_at_end("// second")
        edited = self.find("#scenes").get_property("value")
        self.browser.close()
        self.browser.switch_to.window(first)
        with self.page.changing():
            self.type_at_end("// first")
        self.shows("#notice", "Another tab")
        self.assertEqual((self.visit(), self.source()), ("done", BALL + "// first"))
        self.choose("#scenes", edited)
        self.assertEqual(self.source(), BALL + "// second")

    def test_failing_storage_stops_nothing(self):
        self.prepare("""const refuse = () => { throw new Error("refused"); };
            Storage.prototype.getItem = Storage.prototype.setItem = IDBObjectStore.prototype.put = refuse;""")
        self.start(VIEW)
        self.browser.refresh()  # the link is all that holds the scene
        self.assertEqual((self.page.settle(), self.source()), ("done", VIEW))
        with self.page.changing():
            self.type_at_end(BALL[len(VIEW):])
        self.shows("#notice", "could not store")
        self.assert_as_native({"a.scn": BALL})
        self.prepare("IDBObjectStore.prototype.get = refuse;")
        self.assertEqual(self.visit(), "done")
        self.shows("#notice", "cannot be opened")

    def test_no_pane_outlives_its_scene(self):
        self.start((TOP / "scenes/lessons/radiosity.scn").read_text())
        self.find("[data-pane=radiosity]").click()
        self.shows("#patches-caption", "patches")
        self.point(0.5, 0.5).click().perform()
        self.find("#rays .row")
        with self.page.changing():
            Select(self.find("#size")).select_by_visible_text("320x240")
        self.assertEqual(self.texts("#pixel, #rays .row"), ["Click any pixel of the picture."])
        self.point(0.5, 0.5).click().perform()
        self.find("#rays .row")
        self.find("[data-pane=radiosity]").click()  # its worker is busy as the edit comes
        with self.page.changing("failed"):
            self.type_at_end("@")
        self.shows("#radiosity-note", "has an error")
        self.assertFalse(self.find("#radiosity").is_displayed())
        self.point(0.4, 0.4).click().perform()
        self.assertEqual(self.texts("#pixel, #rays .row"), ["The scene has an error."])
        with self.page.changing("failed"):
            self.page.drop({"other.scn": b"sphre"})
        self.assertIsNone(self.page.picture().getbbox())

    def test_any_number_of_workers_draws_the_same(self):
        self.prepare("""Object.defineProperty(navigator, "hardwareConcurrency", {value: Number(location.search[1])});
            let count = 0;
            Worker = class extends Worker {
                postMessage(call) {
                    if (call.name === "compile") this.rank ??= ++count;
                    if (this.rank === 3) setTimeout(() => this.onerror({message: "no room"}));
                    else super.postMessage(call);
                }
            };""")
        for cores in (1, 8):
            self.assertEqual(self.visit(f"?{cores}" + link_of({"a.scn": BALL}, width=300, height=200)), "done")
            self.assert_as_native({"a.scn": BALL})
        self.assertGreaterEqual(self.page.run("return count"), 3)

    def test_each_reading_starts_from_the_scenes_own_files(self):
        text = VIEW + """#if (file_exists("new")) #error "left over" #end
            #fopen F "new" write #fclose F
            #fopen F "d/r.inc" append #write (F, "#declare R = R / 2;") #fclose F
            #include "d/r.inc"
            sphere { 0, R pigment { rgb 1 } }"""
        self.assertEqual(self.visit(link_of({"a.scn": text, "d/r.inc": "#declare R = 2;"})), "done")
        self.assert_as_native({"a.scn": VIEW + "sphere { 0, 1 pigment { rgb 1 } }"})
        with self.page.changing():  # a file where there was a folder
            self.page.drop({"b.scn": (VIEW + '#include "d"').encode(), "d": BALL[len(VIEW):].encode()})
        self.assert_as_native({"a.scn": BALL})

    def test_a_folder_of_scenes(self):
        self.start()
        with self.page.changing():
            self.page.drop({"d/s/one.pov": VIEW.encode(), "d/s/é #2.pov": (VIEW + '#include "../p.inc"').encode(),
                            "d/p.inc": b"box { 0, 1 pigment { rgb 1 } }"})
        self.assertFalse(self.find("#make-main").is_displayed())
        Select(self.find("#files")).select_by_value("d/s/é #2.pov")
        with self.page.changing():
            self.find("#make-main").click()
        with self.page.changing():
            self.page.drop({"p.inc": BALL[len(VIEW):].encode()})
        for name, reason in (("..", "empty"), ("one.pov/x", "both a file and a folder")):
            self.page.drop({name: b""})
            self.shows("#notice", reason)
        self.assertEqual((self.visit(), self.texts("#scenes :checked")), ("done", ["d/s/é #2.pov"]))
        self.assert_as_native({"a.pov": BALL})

    def test_a_narrow_dark_screen(self):
        self.visit(link_of({"a.scn": BALL, "another scene.scn": BALL}))
        Select(self.find("#files")).select_by_value("another scene.scn")
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": 360, "height": 740, "deviceScaleFactor": 1, "mobile": False})
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia",
                                     {"features": [{"name": "prefers-color-scheme", "value": "dark"}]})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.setEmulatedMedia", {"features": []})
        self.assertEqual(self.page.run("""return [...document.querySelectorAll("button, select, canvas")]
            .filter((e) => e.getBoundingClientRect().right > innerWidth).map((e) => e.id)"""), [])
        self.assertGreater(self.find("#files").size["width"], 80)
        screen = numpy.asarray(Image.open(io.BytesIO(self.find("#editor").screenshot_as_png)).convert("L"))
        self.assertLess(numpy.median(screen), 50)
        self.assertGreater(screen.max(), 200)


unittest.main(argv=sys.argv[:1])
