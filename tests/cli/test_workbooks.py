"""A flight list in a workbook gives what it gives as CSV, and a bad workbook is refused in words."""

import struct

from program import ProgramTest
from workbook import DATE, OWN_DATE_TIME, OWN_WITH_TEXT, TIME, Xml, write_workbook

HEADER = ["id", "operation", "type", "earliest", "weight"]
CLEAN = """id,operation,type,earliest,weight
"A, ""1"" & Ü",landing,B744,2024-03-14 08:32,0.3
17,landing,C172,2024-03-14 08:33,2
"""
DAY = 45365  # 2024-03-14, as a spreadsheet counts.
FIRST, SECOND = 512 / 1440, 513 / 1440


def flights(first, second):
    return [HEADER, ['A, "1" & Ü', "landing", "B744", first, 0.1 + 0.2], [17, "landing", "C172", second, 2]]


DATED = flights((DAY + FIRST, OWN_DATE_TIME), (DAY + SECOND, DATE))


def sheet_of(rows, tail=""):
    return Xml(f"<x:worksheet xmlns:x='x'><x:sheetData>{rows}</x:sheetData>{tail}</x:worksheet>")


def inline(*texts):
    return "".join(f"<x:c t='inlineStr'><x:is><x:t>{text}</x:t></x:is></x:c>" for text in texts)


class Workbooks(ProgramTest):
    def book(self, rows, **options):
        return write_workbook(
            self.folder / "f.xlsx", rows if isinstance(rows, dict) else {"One": rows}, **options
        )

    def plan(self, path, *flags):
        return self.wakeseq("solve", path, "--objective", "delay", "--format", "csv", *flags)

    def assert_like_clean(self, path, *flags, clean=CLEAN):
        expected = self.plan(self.write("clean.csv", clean)).stdout
        done = self.plan(path, *flags)
        self.assertEqual(done.stdout, expected)
        return done.stderr

    def test_dates_numbers_and_shared_strings_are_read(self):
        self.assertEqual(self.assert_like_clean(self.book(DATED)), "")
        self.assert_like_clean(self.book(flights(DAY + FIRST, DAY + SECOND)))
        self.assert_like_clean(self.book(flights("2024-03-14 08:32", "14.03.2024 08:33")))
        mac = flights((DAY - 1462 + FIRST, OWN_DATE_TIME), (DAY - 1462 + SECOND, OWN_DATE_TIME))
        self.assert_like_clean(self.book(mac, from_1904=True))

    def test_a_time_takes_the_date_beside_it(self):
        rows = flights((FIRST, TIME), (SECOND, TIME))
        self.assert_like_clean(self.book(rows), clean=CLEAN.replace("2024-03-14 ", ""))
        self.assert_like_clean(self.book([rows[0] + ["date"], *(row + [(DAY, DATE)] for row in rows[1:])]))

    def test_letters_in_a_format_do_not_make_a_date(self):
        self.assert_like_clean(self.book([*DATED[:2], [*DATED[2][:4], (2, OWN_WITH_TEXT)]]))

    def test_inline_strings_runs_and_results_of_formulas_are_read(self):
        runs = "<x:c t='inlineStr'><x:is><x:r><x:t>B7</x:t></x:r><x:r><x:t>44</x:t></x:r><x:rPh><x:t>?</x:t></x:rPh></x:is></x:c>"
        rows = f"<x:row>{inline(*HEADER[:4])}</x:row><x:row>{inline('A', 'L')}{runs}<x:c><x:f>1+6</x:f><x:v>7</x:v></x:c></x:row>"
        self.assert_like_clean(self.book(sheet_of(rows)), clean="id,operation,type,earliest\nA,L,B744,7\n")

    def test_titles_and_notes_are_named_and_faults_give_the_row(self):
        rows = [["Thursday"], [], *DATED[:2], [*DATED[2], None, "late"]]
        self.assertIn("ignoring the columns 'column 7'", self.assert_like_clean(self.book(rows)))
        self.assertIn(
            "f.xlsx:6: type", self.refusal("solve", self.book([*rows, ["C", "L", "ZZZZ", DATED[1][3]]]))
        )

    def test_the_worksheet_is_found_or_named(self):
        path = self.book({"Notes": [["Read me"]], "Thursday": DATED, "Friday": DATED[:2]})
        self.assertIn("only the worksheet 'Thursday'", self.assert_like_clean(path))
        self.assertEqual(len(self.result("solve", path, "--table", "friday")["schedule"]), 1)
        self.assertIn(
            "use one of 'Notes', 'Thursday', 'Friday'", self.refusal("solve", path, "--table", "Monday")
        )

    def test_a_schedule_may_be_a_workbook(self):
        listed = self.write("f.csv", "id,operation,type,earliest\nA,L,A320,08:30\n")
        self.wakeseq("check", listed, self.book([["id", "time"], ["A", (FIRST, TIME)]]))
        self.wakeseq("check", listed, self.book([["id", "time"], ["A", (0.25, TIME)]]), code=1)

    def test_what_the_eye_would_read_otherwise_is_named(self):
        rows = (
            f"<x:row>{inline(*HEADER[:4])}</x:row><x:row hidden='1'>{inline('A', 'L', 'A320', '0')}</x:row>"
        )
        told = self.plan(
            self.book(sheet_of(rows, "<x:mergeCells><x:mergeCell ref='E2:E3'/></x:mergeCells>"))
        ).stderr
        self.assertIn(":2: reading hidden rows", told)
        self.assertIn(":2: cells that are merged", told)
        unsaved = self.book([HEADER, ["A", "L", "A320", 0, Xml("<c><f>1+1</f></c>")]])
        self.assertIn("a formula has no stored result", self.refusal("solve", unsaved))

    def test_damage_and_excess_are_refused(self):
        cases = {
            "<worksheet><row>": "this workbook is damaged",
            "<!DOCTYPE a [<!ENTITY b 'c'>]><a/>": "declares a document type",
            "<a><row><c t='s'><v>9</v></c></row></a>": "a string that it lacks",
            "<a><row r='2'/><row r='1'/></a>": "rows are out of order",
            "<a><row><c r='XFD1'><v>1</v></c></row></a>": "limit of 1024 columns",
            "<a>" * 100: "limit of 64 levels",
            f"<a b='{'x' * 2_000_000}'/>": "bytes in one tag",
            f"<a><row><c><v>{'1' * 200_000}</v></c></row></a>": "bytes in one cell",
        }
        for xml, message in cases.items():
            self.assertIn(message, self.refusal("solve", self.book(Xml(xml))))

    def test_a_cut_or_oversized_archive_is_refused(self):
        path = self.book(DATED)
        whole = path.read_bytes()
        path.write_bytes(whole[:-30])
        self.assertIn("the archive is incomplete", self.refusal("solve", path))
        # Each header of an entry holds its unpacked size, the local one 8 bytes before the name and the other 22.
        swollen = bytearray(whole)
        struct.pack_into("<I", swollen, whole.index(b"xl/sheet0.xml") - 8, 1 << 30)
        struct.pack_into("<I", swollen, whole.rindex(b"xl/sheet0.xml") - 22, 1 << 30)
        path.write_bytes(swollen)
        self.assertIn("limit of 256 MiB unpacked", self.refusal("solve", path))
