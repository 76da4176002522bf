"""The check of the pages finds what is wrong with one, and repairs it."""
import contextlib
import io
import tempfile
import unittest
from pathlib import Path

import console
import excerpts


class Excerpts(unittest.TestCase):
    def expect(self, shown: str, printed: str, refreshed: str) -> None:
        self.assertEqual(excerpts.refresh(shown.split("|"), printed.split("|")), refreshed.split("|"))

    def test_what_fits_is_kept(self) -> None:
        self.expect("a|...|d", "a|b|c|d", "a|...|d")
        self.expect("...|a|...", "a", "...|a|...")
        self.expect("took ~0.5 s|long ...", "took   12.25 s|long line", "took ~0.5 s|long ...")

    def test_what_differs_is_replaced(self) -> None:
        self.expect("a|b", "a|c|b|d", "a|c|b|d")
        self.expect("a|b|c", "b", "b")
        self.expect("x.y", "xzy", "xzy")
        self.expect("took ~1 s", "took many s", "took many s")

    def test_elisions_and_masks_survive(self) -> None:
        self.expect("...|fails 3 in ~0.1 s|...", "nodes 9|fails 4 in 7.7 s|end", "...|fails 4 in ~0.1 s|...")
        self.expect("a|b|...", "c|d|e|f", "c|d|...")


class Pages(unittest.TestCase):
    def check(self, block: str, updates: bool = False) -> tuple[int, str]:
        """Returns the number of wrong commands, and the block afterwards."""
        before, after = "```sh\n$ false\n```\n```console\n", "```\n"
        with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()):
            page = Path(folder, "page.md")
            page.write_text(before + block + after)
            _, wrong = console.check_page(page, Path("/bin/echo"), updates)
            return wrong, page.read_text().removeprefix(before).removesuffix(after)

    def test_a_file_that_is_shown_exists_afterwards(self) -> None:
        self.assertEqual(self.check("$ cat m.csp\none\ntwo\n$ tail -n 1 \\\n  m.csp\ntwo\n")[0], 0)

    def test_other_output_is_wrong_until_updated(self) -> None:
        block = "$ stevia new\nold\n$ build/stevia more\n"
        self.assertEqual(self.check(block), (2, block))
        self.assertEqual(self.check(block, True), (0, "$ stevia new\nnew\n$ build/stevia more\nmore\n"))

    def test_a_failure_must_be_shown(self) -> None:
        self.assertEqual(self.check("$ echo no >&2; exit 2\nno\n")[0], 0)
        for block in ("$ false\n", "$ echo no; false\n...\n", "$ no-such-program\ntext\n"):
            self.assertEqual(self.check(block, True), (1, block))


if __name__ == "__main__":
    unittest.main()
