"""Run by tests/lsp_protocol.sh, in an empty folder."""

import os
import random
import re
import subprocess
import sys
import unittest
from pathlib import Path

from lsp_client import Client

SCNRAY, TOP = sys.argv[1], Path(sys.argv[2])
HERE = Path.cwd()
SCENE = HERE / "a.scn"
OWN_SCENES = sorted(path for folder in ("scenes", "tests/scenes", "include") for path in (TOP / folder).rglob("*")
                    if path.suffix in (".scn", ".pov", ".inc"))


def position_of(text, offset):
    before = text[:offset].split("\n")
    return len(before) - 1, len(before[-1].encode("utf-16-le")) // 2


def edited(text, edits):
    lines = text.split("\n")
    for edit in sorted(edits, key=lambda e: (e["range"]["start"]["line"], e["range"]["start"]["character"]))[::-1]:
        start, end = edit["range"]["start"], edit["range"]["end"]
        before = lines[start["line"]].encode("utf-16-le")[:2 * start["character"]].decode("utf-16-le")
        after = lines[end["line"]].encode("utf-16-le")[2 * end["character"]:].decode("utf-16-le")
        lines[start["line"]:end["line"] + 1] = (before + edit["newText"] + after).split("\n")
    return "\n".join(lines)


class Protocol(unittest.TestCase):
    def start(self, *arguments, **more):
        client = Client(SCNRAY, *arguments, **more)
        self.addCleanup(lambda: self.assertEqual(client.stop(), 0))
        return client

    def test_malformed_messages_get_error_replies(self):
        client = self.start(initialize=False)
        self.assertEqual(client.ask("hover", SCENE)["error"]["code"], -32002)
        client.request("initialize", {})
        for body, code in ((b"{", -32700), (b'"\xff"', -32700), (b"", -32700), (b"[" * 100000, -32700),
                           (b"[]", -32600), (b"7", -32600), (b'{"id": 1}', -32600),
                           (b'{"id": {}, "method": "shutdown"}', -32600), (b'{"id": 1, "method": "no"}', -32601),
                           (b'{"id": 1, "method": "initialize"}', -32600)):
            client.send(body)
            self.assertEqual(client.reply()["error"]["code"], code, body[:50])
        for header in (b"Length: 2\r\n\r\n{}", b"Content-Length: -5\r\n\r\n", b"Content-Length: x\r\n\r\n",
                       b"Content-Length: 99999999999999999999\r\n\r\n", b"Content-Length: 3\r\n\r\n{\"too\": 1}"):
            client.write(header)
            self.assertEqual(client.reply()["error"]["code"], -32700, header)
        client.open(SCENE, "sphere { 0, 1 }")
        known = {"textDocument": {"uri": SCENE.as_uri()}}
        for method in ("hover", "completion", "rename", "definition", "references", "colorPresentation"):
            for params in (None, [], {"textDocument": 1}, known, {**known, "position": {"line": -1, "character": 0}}):
                self.assertEqual(client.request("textDocument/" + method, params)["error"]["code"], -32602)
        for method in ("didOpen", "didChange", "didClose", "didSave"):
            client.notify("textDocument/" + method, {"textDocument": {"uri": 5}, "contentChanges": [{}]})
        client.notify("textDocument/didChange", {**known, "contentChanges": [{"text": "", "range": 1}]})
        self.assertIn("Centre and radius", client.ask("hover", SCENE)["result"]["contents"]["value"])
        self.assertIsNone(client.ask("hover", SCENE, 10**12, 10**12)["result"])

    def test_an_editor_without_markdown_gets_plain_text(self):
        client = self.start(initialize=False)
        client.request("initialize", {"capabilities": {"textDocument": {"hover": {"contentFormat": ["plaintext"]}}}})
        client.open(SCENE, "// `a`\n#macro M() #end M() radiosity { solver")
        self.assertEqual(client.ask("hover", SCENE, 1, 16)["result"]["contents"],
                         {"kind": "plaintext", "value": "#macro M()\n`a`\n"})
        self.assertNotIn("`", client.ask("hover", SCENE, 1, 34)["result"]["contents"]["value"])

    def test_exit_without_shutdown_is_a_failure(self):
        self.assertEqual(Client(SCNRAY).exit(), 1)

    def test_positions_with_any_line_end_and_half_a_surrogate_pair(self):
        client = self.start()
        client.open(SCENE, "\ufeff// \0\r\n//\r/* \ud83d \U0001f642 */ box { 0, 1 }")
        client.change(SCENE, 2, "x", (2, 14, 2, 14))
        self.assertEqual(client.diagnostics(SCENE, 2)[0]["range"],
                         {"start": {"line": 2, "character": 11}, "end": {"line": 2, "character": 15}})

    def test_a_buffer_without_a_file(self):
        client = self.start()
        client.notify("textDocument/didOpen", {"textDocument": {"uri": "untitled:1", "version": 1, "text": "sphre {}"}})
        self.assertIn("'sphere'", client.receive()["params"]["diagnostics"][0]["message"])

    def test_a_change_on_disk_is_seen_and_closing_clears(self):
        client = self.start()
        part = HERE / "changing.inc"
        client.open(SCENE, '#include "changing.inc"')
        self.assertIn("cannot find", client.diagnostics(SCENE)[0]["message"])
        part.write_text("\nsphre { }")
        client.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": part.as_uri(), "type": 1}]})
        client.receive(), client.receive()
        self.assertEqual(client.published[part.as_uri()]["diagnostics"][0]["range"]["start"]["line"], 1)
        client.close(SCENE)
        client.receive(), client.receive()
        self.assertEqual([each["diagnostics"] for each in client.published.values()], [[], []])

    def test_an_endless_loop_is_stopped_at_its_place(self):
        for limit, text in (("--max-steps=100000", "\n#while (1) #end"),
                            ("--max-memory=20", "\n#while (1) sphere { 0, 1 } #end")):
            client = self.start(limit)
            client.open(SCENE, text)
            found = client.diagnostics(SCENE)
            self.assertEqual((len(found), found[0]["range"]["start"]["line"], found[0]["severity"]), (1, 1, 2))
            self.assertIn(limit.split("=")[0], found[0]["message"])

    def test_stale_work_is_dropped(self):
        client = self.start("--max-steps=0", "--max-seconds=0")
        client.open(SCENE, "#declare A = 1; #while (1) #end")
        self.assertIn("#declare A = 1;", client.ask("hover", SCENE, 0, 9)["result"]["contents"]["value"])
        client.open(HERE / "b.scn", "sphre { }")
        self.assertEqual(len(client.diagnostics(HERE / "b.scn")), 1)
        client.change(SCENE, 2, "boxx { }")
        self.assertIn("'box'", client.diagnostics(SCENE, 2)[0]["message"])

    def test_a_reading_is_dropped_when_an_include_that_is_new_to_it_changes(self):
        client = self.start("--max-steps=0", "--max-seconds=0")
        client.open(HERE / "flag.inc", "#declare Forever = 1;")
        client.open(SCENE, "")
        client.diagnostics(SCENE)
        client.change(SCENE, 2, '#include "flag.inc" #while (Forever) #end boxx { }')
        client.ask("hover", SCENE, 0, 30)  # which waits, and so lets the reading start
        client.change(HERE / "flag.inc", 2, "#declare Forever = 0;")
        self.assertIn("'box'", client.diagnostics(SCENE, 2)[0]["message"])

    def test_no_file_is_written_and_no_pipe_is_read(self):
        folder = HERE / "writes"
        folder.mkdir()
        (folder / "kept.txt").write_text("mine")
        os.mkfifo(folder / "pipe.inc")
        client = self.start()
        client.open(folder / "w.scn", """#fopen F "kept.txt" write #write (F, "#declare A = 7;") #fclose F
            #include "kept.txt" #fopen F "new.txt" append #write (F, A) #fclose F
            global_settings { radiosity { save_file "r.rca" } photons { count 9 save_file "p.ph" } }
            #include "pipe.inc" """)
        self.assertIn("cannot find 'pipe.inc'", client.diagnostics(folder / "w.scn")[0]["message"])
        self.assertIn("A = 7", client.ask("hover", folder / "w.scn", 1, 69)["result"]["contents"]["value"])
        self.assertEqual((sorted(os.listdir(folder)), (folder / "kept.txt").read_text()),
                         (["kept.txt", "pipe.inc"], "mine"))

    def test_a_mesh_too_large_to_index(self):
        mesh = "#declare Big = mesh {\n" + "triangle { <0, 0, 0>, <1, 0, 0>, <0, 1, 0> }\n" * 50000 + "Late }"
        (HERE / "big.inc").write_text(mesh)
        client = self.start()
        client.open(SCENE, '#declare Late = 1; #include "big.inc"\nobject { Big }')
        self.assertEqual(client.ask("definition", SCENE, 1, 10)["result"][0]["uri"], (HERE / "big.inc").as_uri())
        self.assertIn("too large", client.ask("rename", SCENE, 0, 10, newName="Soon")["error"]["message"])
        self.assertIn("big.inc:50002:", client.diagnostics(SCENE)[0]["message"])

    def test_a_large_file_is_searched_for_whole_words(self):
        (HERE / "wide.inc").write_text("// padding\n" * 200000 + "#declare Taken = 1; sphere { 0, 1 }")
        client = self.start()
        client.open(SCENE, '#declare here = 1; #include "wide.inc"')
        self.assertIn("result", client.ask("rename", SCENE, 0, 10, newName="Free"))
        self.assertIn("too large", client.ask("rename", SCENE, 0, 10, newName="Taken")["error"]["message"])

    def test_warnings_are_limited_but_a_later_error_is_shown(self):
        client = self.start()
        client.open(SCENE, "#for (I, 1, 5000) #warning str(I, 0, 0) #end sphre { }")
        self.assertEqual([each["severity"] for each in client.diagnostics(SCENE)], [2] * 500 + [1])

    def test_an_unsaved_include_is_found_by_any_path(self):
        client = self.start()
        client.open(HERE / "unsaved.inc", '#warning "read"')
        client.open(SCENE, f'#include "../{HERE.name}/unsaved.inc"')
        self.assertIn("unsaved.inc:1: read", client.diagnostics(SCENE)[0]["message"])

    def test_many_edits_of_formatting_are_sent_as_one(self):
        client = self.start()
        client.open(SCENE, "box{0,1}\n" * 6000)
        self.assertEqual([edit["newText"] for edit in client.ask("formatting", SCENE)["result"]],
                         ["box { 0, 1 }\n" * 6000])

    def test_deep_and_repetitive_texts(self):
        client = self.start("--max-steps=1000")
        for piece, count in (("(A + ", 20000), ("#declare A =\n", 20000), ("#macro M(P)\n", 30000),
                             ("#macro M(Q) Q #end\n", 20000)):
            text = "#declare A = 1; " + piece * count + "A"
            client.open(SCENE, text)
            edits = client.ask("rename", SCENE, *position_of(text, len(text)), newName="Q")["result"]["changes"]
            self.assertEqual(len(edits[SCENE.as_uri()]), text.count("A"), piece)

    def test_prefixes_of_our_own_scenes(self):
        chance = random.Random(19)
        client = self.start("--max-steps=20000", root=HERE)
        for path in chance.sample(OWN_SCENES, 60):
            text = path.read_text(errors="replace")[:6000]
            client.open(path, "")
            for version, length in enumerate(sorted(chance.randrange(len(text)) for _ in range(3)), 2):
                client.change(path, version, text[:length])
                for method in ("completion", "signatureHelp", "hover", "definition", "references"):
                    at = length if method in ("completion", "signatureHelp") else chance.randrange(length + 1)
                    self.assertIn("result", client.ask(method, path, *position_of(text, at)), (path, length))
                for method in ("documentSymbol", "documentColor"):
                    self.assertIsInstance(client.ask(method, path)["result"], list, (path, length))
                client.ask("formatting", path)
                for found in client.diagnostics(path, version):
                    self.assertNotIn("could not be checked", found["message"], (path, length))
            client.close(path)

    def test_renaming_any_name_keeps_the_scene(self):
        def picture(path, text):
            return subprocess.run([SCNRAY, "-", "--library", path.parent, "--size", "65x65", "--dump", "scene"],
                                  check=True, input=text.encode(), stdout=subprocess.PIPE).stdout

        chance = random.Random(7)
        client = self.start()
        renamed = 0
        for name in ("scenes/demo.scn", "tests/scenes/language_directives.scn", "tests/scenes/dictionaries.scn",
                     "tests/scenes/language_expressions.scn"):
            text = before = (TOP / name).read_text()
            client.open(SCENE, text)
            for version in range(2, 40):
                word = chance.choice(list(re.finditer(r"\b[A-Z]\w*", text)))
                spelling = "".join(chance.choice("QJ") + chance.choice("qjzkw") for _ in word[0])[:len(word[0])]
                reply = client.ask("rename", SCENE, *position_of(text, word.start()), newName=spelling)
                if "result" in reply:
                    text = edited(text, reply["result"]["changes"][SCENE.as_uri()])
                    client.change(SCENE, version, text)
                    renamed += 1
            unlabelled = re.compile(rb"\b[A-Z]\w*")
            self.assertEqual(*(unlabelled.sub(b"", picture(TOP / name, each)) for each in (before, text)))
        self.assertGreater(renamed, 50)


unittest.main(argv=sys.argv[:1])
