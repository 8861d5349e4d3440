"""Seeded files of lifetimes as people save them, each with its right reading.

Many are ambiguous, and a reader may refuse those or warn of them. But the contents of every file
give a reason to suspect its truth, so a different reading in silence is always a fault.
"""

import csv
import datetime
import io
import random
import re
import zipfile
from collections import Counter
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import inf, log10

import openpyxl

LANGUAGES = {"English": 100, "terse": 7, "German": 6, "French": 4, "Spanish": 4}
LANGUAGES |= {"Italian": 2, "Dutch": 2}
# `;` ends a language, in the order above, and English stands in for one that is left out.
# `|` separates alternatives, and `&` joins words that are used together.
WORDS = {
    "time": "time|Time (h)|hours|Life (h)|lifetime|cycles|Cycles to failure|Life (cycles)|days|"
    "Time to failure (min)|miles|Duration (s)|Operating hours|TTF;t|N|x|Nf|T (h)|y;Zeit (h)|"
    "Lebensdauer|Lastwechsel;Durée (h)|Temps;Tiempo (h)|Ciclos|Vida;Durata (ore)|Cicli;Levensduur",
    "status": "status|State|Result|Outcome|event;s|d;Zustand|Ergebnis;État;Estado;Esito;Toestand",
    "words": "F&S|F&C|failed&suspended|Failed&Censored|Failure&Run-out|failed&survived|"
    "Fail&Pass|broken&unbroken|fracture&runout|dead&alive;F&S|f&c;Bruch&Durchläufer|"
    "ausgefallen&intakt;rompu&non rompu;fallo&censurado;rotto&integro;defect&heel",
    "failed": "failed|event|status|Failure|is_failed|Broken;d|delta|f;Ausfall;Rupture;Fallo;Rotto",
    "censored": "censored|Suspended|runout|Run-out|Survived;c|cens;zensiert;Censuré;Censurado",
    "yes": "yes&no|Y&N|TRUE&FALSE|Yes&No;;ja&nein;oui&non;sí&no;sì&no;ja&nee",
    "mode": "Failure mode|mode|Cause;m;Ausfallart;Mode de défaillance;Causa de fallo;Causa;Oorzaak",
    "modes": "crack&wear&leak|bearing&seal&shaft;;Riss&Abrieb;fissure&usure;grieta&desgaste",
    "no mode": "none|censored|running|suspended;;keine;aucun;ninguna;nessuna;geen",
    "failed on": "Failure date|Failed on;;Ausfalldatum;Date de panne;Fecha de fallo;Data guasto",
    "left": "left censored|Failed before|below_limit;lc;linkszensiert;Censuré à gauche",
    "count": "count|Quantity|qty|Number of units;n|freq;Anzahl;Effectif;Cantidad;Quantità;Aantal",
    "ends": "lower&upper|From (h)&To (h)|start&end|left&right|Last seen OK&Found failed;l&u|t1&t2;"
    "von&bis;Début&Fin;Desde&Hasta;Da&A;van&tot",
    "interval": "Interval (h)|Hours|Time interval;t;Zeitraum;Intervalle;Intervalo;Intervallo",
    "tested": "tested&failed|No. inspected&No. failed|Sample size&Failures;n&r;"
    "geprüft&ausgefallen;Testés&Défaillants;Ensayados&Fallos;Provati&Guasti;getest&defect",
    "at risk": "at risk&failed|Number at risk&Failures;n&d;Bestand&Ausfälle;À risque&Pannes",
    "so far": "units&cumulative failures|On test&Total failed so far;;Prüflinge&Ausfälle kumuliert",
    "lists": "Failures&Suspensions|Failure times&Censored times;F&S;Ausfälle&Durchläufer",
    "service": "installed&removed|Start date&End date|Date in service&Date out;in&out;"
    "Einbau&Ausbau;Mise en service&Dépose;Instalación&Retirada;Inizio&Fine;Begindatum&Einddatum",
    "entry": "entry|Entry age|Truncation time;t0;Eintrittsalter;Âge d'entrée;Edad de entrada",
    "replicate": "Life|Specimen|Rep|Test;N|t;Probe;Essai;Probeta;Prova;Proef",
    "id": "id|Specimen|Unit|No.|Sample no.|Serial number;i|id;Probe|Nr.;Éprouvette;Probeta;Provino",
    "stress": "Stress (MPa)|load|Amplitude (MPa)|Voltage (V);S|Sa;Spannung (MPa)|Last;"
    "Contrainte (MPa);Tensión|Carga;Carico;Belasting",
    "temperature": "Temperature (°C)|temp;;Temperatur (°C);Température;Temperatura;Temperatura",
    "batch": "batch|Lot|Group|Supplier;g;Charge;Lot;Lote;Lotto;Partij",
    "operator": "operator|Tested by;op;Prüfer;Opérateur;Operario;Operatore",
    "date": "date|Test date;;Prüfdatum;Date d'essai;Fecha;Data;Datum",
    "remark": "remarks|Notes|Comment;;Bemerkung;Remarque;Observaciones;Note;Opmerking",
    "constant": "Frequency (Hz)|R ratio|Rig|Humidity (%);R;Frequenz (Hz);Fréquence (Hz);Frecuencia",
    "size": "Diameter (mm)|thickness|Width (mm);b;Dicke (mm);Épaisseur;Diámetro;Spessore;Dikte",
    "year": "year|Model year;yr;Baujahr;Année;Año;Anno;Jaar",
    "week": "Calendar week|Build week|week;wk;KW;Semaine;Semana",
    "age": "age|Operator age|Age of oil;;Alter;Âge;Edad;Età;Leeftijd",
    "log": "log life|log10(N)|logN;logN|lg",
    "rank": "rank|Order;j;Rang;Rang;Orden",
}
REMARKS = ["see photo", "rig 2", "polished, then etched", "checked; as drawn", 'from 2" bar', "new"]
TITLES = ["Fatigue tests", "Rig 2, 20 °C", "Report 2021-14", "Material: 42CrMo4", "# exported data"]
CASES = {"as typed": str, "lower": str.lower, "upper": str.upper}
CASES |= {"snake": lambda text: text if "=" in text else re.sub(r"\W+", "_", text).strip("_")}
FORMATS = {"comma": 50, "semicolon": 14, "tab": 15, "pipe": 4, "aligned": 9, "xlsx": 8}
SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|"}
ENCODINGS = {"utf-8": 70, "utf-8-sig": 14, "cp1252": 11, "utf-16": 5}
DATE_FORMS = {"%Y-%m-%d": 6, "%d/%m/%Y": 1, "%m/%d/%Y": 1, "%d.%m.%Y": 1, "%d-%b-%Y": 1}


@dataclass(frozen=True)
class File:
    data: bytes
    suffix: str
    truth: dict
    kind: str


class Draft(random.Random):
    """A file in the making. A cell is a number, a date, a text, or a tuple of parts to join."""

    def __init__(self, seed):
        super().__init__(seed)
        self.kind, self.columns, self.truth = [], {}, Counter()
        self.language = self.pick(LANGUAGES)
        self.places = self.choice([0, 0, 1, 2])
        self.rows = self.randint(5, self.choice([15, 30, 80]))
        scale = 10 ** self.uniform(2, 3.5 if self.places else 6)
        shape = self.uniform(0.2, 0.8)
        times = [self.rounded(scale * self.lognormvariate(0, shape)) for _ in range(self.rows)]
        # A tie at the largest time would look like run-outs.
        times[times.index(max(times))] = self.rounded(max(times) + 1)
        self.times = sorted(times) if self.random() < 0.3 else times

    def pick(self, options):
        """One of a list, or of a dict of weights, recorded in the file's kind."""
        weights = list(options.values()) if isinstance(options, dict) else None
        self.kind += self.choices(list(options), weights)
        return self.kind[-1]

    def word(self, meaning):
        spoken = dict(zip(LANGUAGES, WORDS[meaning].split(";"), strict=False))
        word = self.choice((spoken.get(self.language) or spoken["English"]).split("|"))
        return word.split("&") if "&" in word else word

    def rounded(self, time):
        return round(max(time, 1), self.places or None)

    def day(self, year=2014):
        return datetime.date(year, 1, 1) + datetime.timedelta(self.randrange(1500))

    def add(self, header, cells):
        while header.lower() in map(str.lower, self.columns):
            header += "_2"
        self.columns[header] = list(cells)

    def add_both(self, meaning, first, second):
        for header, cells in zip(self.word(meaning), (first, second), strict=True):
            self.add(header, cells)

    def observe(self, failed, counts=None):
        for time, fails, count in zip(self.times, failed, counts or [1] * self.rows, strict=True):
            self.truth[time, time if fails else inf] += count


def censor(d):
    """Stop some units, and return whether each one failed. At least two do, and one does not."""
    if d.random() < 0.5:
        limit = sorted(d.times)[d.randint(d.rows // 2, d.rows - 1)]
        failed = [time < limit for time in d.times]
        if sum(failed) >= 2:
            d.times = [min(time, limit) for time in d.times]
            return failed
    stopped = d.sample(range(d.rows), d.randint(1, d.rows // 2))
    return [row not in stopped for row in range(d.rows)]


def add_status(d, failed):
    weights = {"words": 40, "1 failed": 20, "1 censored": 10, "yes failed": 5, "yes censored": 4}
    weights |= {"legend": 4, "1/2": 2, "blank failures": 4, "blank survivors": 2}
    style = d.pick(weights | {"modes": 3, "modes or blank": 2, "failure date": 2})
    status, words, yes, codes = d.word("status"), d.word("words"), d.word("yes"), d.sample("01", 2)
    header, fails, survives = {
        "words": (status, *words),
        "1 failed": (d.word("failed"), 1, 0),
        "1 censored": (d.word("censored"), 0, 1),
        "yes failed": (d.word("failed"), *yes),
        "yes censored": (d.word("censored"), *yes[::-1]),
        "legend": (f"Status ({codes[0]} = failed, {codes[1]} = censored)", *map(int, codes)),
        "1/2": (status, *d.sample([1, 2], 2)),
        "blank failures": (status, "", words[1]),
        "blank survivors": (status, words[0], ""),
        "modes": (d.word("mode"), d.word("modes"), d.word("no mode")),
        "modes or blank": (d.word("mode"), d.word("modes"), ""),
        "failure date": (d.word("failed on"), [d.day(2019) for _ in failed], ""),
    }[style]
    fails = fails if isinstance(fails, list) else [fails]
    d.add(header, [d.choice(fails) if one else survives for one in failed])


def schedule(d, rows):
    """Round, evenly spaced times of inspection, which begin at zero."""
    step = d.choice([6, 10, 24, 50, 100, 250, 1000])
    d.rows, d.times = rows, [step * (k + 1) for k in range(rows)]
    return [0, *d.times]


def complete(d):
    d.add(d.word("time"), d.times)
    d.observe([True] * d.rows)


def with_status(d, counts=None):
    failed = censor(d)
    d.add(d.word("time"), d.times)
    add_status(d, failed)
    d.observe(failed, counts)


def plus_marks(d):
    failed, (before, after) = censor(d), d.choice([("", "+")] * 4 + [(">", ""), ("> ", "")])
    cells = [t if f else (before, t, after) for t, f in zip(d.times, failed, strict=True)]
    d.add(d.word("time"), cells)
    d.observe(failed)


def unmarked_runouts(d):
    limit = int(float(f"{max(d.times) * 1.6:.0e}"))
    stopped = d.sample(range(d.rows), d.randint(3, max(3, d.rows // 3)))
    d.times = [limit if row in stopped else time for row, time in enumerate(d.times)]
    d.add(d.word("time"), d.times)
    d.observe([time < limit for time in d.times])


def with_counts(d):
    counts = [d.choice([1, 1, 1, 2, 2, 3, 5, 12]) for _ in d.times]
    if d.pick({"censored": 3, "all failed": 1}) == "censored":
        with_status(d, counts)
    else:
        d.add(d.word("time"), d.times)
        d.observe([True] * d.rows, counts)
    d.add(d.word("count"), counts)


def intervals(d):
    units = d.rows
    spans = list(pairwise([*schedule(d, d.randint(4, 10)), inf]))
    grouped = d.pick(["grouped", "unit by unit"]) == "grouped"
    if not grouped:
        spans = d.choices(spans, k=units)
    counts = [d.randint(1, 15) if grouped else 1 for _ in spans]
    d.rows, d.times = len(spans), [min(upper, 2 * lower or upper) for lower, upper in spans]
    if d.pick({"two columns": 5, "one column": 1}) == "one column":
        cells = [(">", a) if b == inf else (a, "-", b) for a, b in spans]
        d.add(d.word("interval"), cells)
    else:
        mark = d.choice(["", "", "", "NA", "inf", "Inf", "*", "-", "NULL", -1, 999999])
        zero = d.choice([0, mark]) if mark in ("", "NA", "*", "NULL") else 0
        d.kind.append(f"open end {mark!r}")
        d.add_both(
            "ends", [a or zero for a, _ in spans], [mark if b == inf else b for _, b in spans]
        )
    if grouped:
        d.add(d.word("count"), counts)
    for span, count in zip(spans, counts, strict=True):
        d.truth[span] += count


def numbers_failed(d):
    last = schedule(d, d.randint(5, 12))[-1]
    tested = d.sample(range(10, 60), d.rows)
    failed = [
        round(n * d.uniform(0.5, 0.95) * t / last) for t, n in zip(d.times, tested, strict=True)
    ]
    d.add(d.word("time"), d.times)
    d.add_both("tested", tested, failed)
    for time, n, r in zip(d.times, tested, failed, strict=True):
        d.truth.update({(0, time): r, (time, inf): n - r})


def life_table(d):
    ends = schedule(d, d.randint(5, 12))
    failed = [d.randint(1, 9) for _ in d.times]
    so_far = list(accumulate(failed))
    n = so_far[-1] + d.randint(1, 40)
    d.truth.update(dict(zip(pairwise([*ends, inf]), [*failed, n - so_far[-1]], strict=True)))
    d.add(d.word("time"), d.times)
    if d.pick({"at risk": 2, "cumulative": 1}) == "at risk":
        d.add_both("at risk", [n - gone for gone in [0, *so_far[:-1]]], failed)
    else:
        d.add_both("so far", [n] * d.rows, so_far)


def service_dates(d):
    d.times = d.sample(range(20, 2000), d.rows)
    failed = censor(d) if d.pick({"censored": 3, "all failed": 1}) == "censored" else None
    starts = [d.day() for _ in d.times]
    ends = [day + datetime.timedelta(age) for day, age in zip(starts, d.times, strict=True)]
    d.add_both("service", starts, ends)
    if failed:
        add_status(d, failed)
    d.observe(failed or [True] * d.rows)


def late_entry(d):
    failed = censor(d)
    entries = [int(time * d.uniform(0.1, 0.8)) * (d.random() < 0.7) for time in d.times]
    d.add(d.word("entry"), entries)
    d.add(d.word("time"), d.times)
    add_status(d, failed)
    for entry, time, fails in zip(entries, d.times, failed, strict=True):
        d.truth[(*[entry] * (entry > 0), time, time if fails else inf)] += 1


def two_lists(d):
    failed = censor(d)
    d.observe(failed)
    lists = [[t for t, f in zip(d.times, failed, strict=True) if f == one] for one in (True, False)]
    d.rows = max(map(len, lists))
    d.add_both("lists", *(times + [""] * (d.rows - len(times)) for times in lists))


def left_censored(d):
    style = d.pick(["left flag", "-1/0/1", "left in words", "less-than marks"])
    sides = [-1, 0, 0, *d.choices([-1, 0, 0, 0, 0 if style == "left flag" else 1], k=d.rows - 3)]
    d.shuffle(sides)
    pairs = list(zip(d.times, sides, strict=True))
    d.truth.update([(t, t), (t, inf), (0, t)][side] for t, side in pairs)
    marked = [[t, (t, "+"), ("<", t)][side] for t, side in pairs]
    d.add(d.word("time"), marked if style == "less-than marks" else d.times)
    if style == "left flag":
        d.add(d.word("left"), [-side for side in sides])
    elif style == "-1/0/1":
        d.add(d.choice(["censoring", "cens", d.word("status")]), sides)
    elif style == "left in words":
        d.add(d.word("status"), [["failed", "right", "left"][side] for side in sides])


def replicates(d):
    d.rows, name, longest = d.randint(5, 8), d.word("replicate"), 20 * max(d.times)
    d.add(d.word("stress"), [200 + 25 * row for row in range(d.rows)])
    for k in range(d.randint(2, 5)):
        d.times = [d.rounded(longest * d.uniform(0.6, 1.4) / 1.7**row) for row in range(d.rows)]
        d.add(f"{name} {k + 1}", d.times)
        d.observe([True] * d.rows)


LAYOUTS = {complete: 22, with_status: 40, plus_marks: 6, unmarked_runouts: 3, with_counts: 6}
LAYOUTS |= {intervals: 7, numbers_failed: 3, life_table: 3, service_dates: 4, late_entry: 3}
LAYOUTS |= {two_lists: 2, left_censored: 3, replicates: 1}


def ranks(values):
    order = sorted(range(len(values)), key=values.__getitem__)
    return [order.index(row) + 1 for row in range(len(values))]


def levels(d, values):
    """A level for each row. In half of the files, the higher levels have the shorter lives."""
    if d.pick(["no effect", "effect"]) == "no effect":
        return d.choices(values, k=d.rows)
    places = ranks([-time * d.lognormvariate(0, 0.2) for time in d.times])
    return [values[(place - 1) * len(values) // d.rows] for place in places]


# For each extra column: its weight, the meaning of its header, and how to make its cells.
EXTRAS = {
    "counter": (14, "id", lambda d: range(first := d.choice([1, 1, 1, 101]), first + d.rows)),
    "serial": (4, "id", lambda d: d.sample(range(10000, 99999), d.rows)),
    "text id": (8, "id", lambda d: [f"A-{row + 1:02}" for row in range(d.rows)]),
    "stress levels": (8, "stress", lambda d: levels(d, [200, 250, 300, 350][: d.randint(2, 4)])),
    "stresses": (3, "stress", lambda d: levels(d, sorted(d.sample(range(150, 600), d.rows)))),
    "temperature": (4, "temperature", lambda d: levels(d, [20, 85, 125])),
    "batch words": (5, "batch", lambda d: levels(d, d.choice([["A", "B", "C"], ["east", "west"]]))),
    "batch numbers": (3, "batch", lambda d: levels(d, range(1, d.randint(3, 5)))),
    "batch dates": (1, "batch", lambda d: levels(d, [d.day(), d.day(), d.day()])),
    "operator": (3, "operator", lambda d: d.choices(["JM", "Müller", "Ana Ruiz"], k=d.rows)),
    "test date": (4, "date", lambda d: sorted(d.day() for _ in range(d.rows))),
    "remarks": (5, "remark", lambda d: d.choices(REMARKS + [""] * d.choice([0, 12]), k=d.rows)),
    "constant": (4, "constant", lambda d: [d.choice([0.1, 1, 10, 30])] * d.rows),
    "dimension": (3, "size", lambda d: [round(d.gauss(8, 0.1), 2) for _ in range(d.rows)]),
    "year": (2, "year", lambda d: d.choices(range(2015, 2022), k=d.rows)),
    "week": (1, "week", lambda d: d.choices(range(1, 53), k=d.rows)),
    "age": (1, "age", lambda d: d.choices(range(20, 65), k=d.rows)),
    "log life": (2, "log", lambda d: [round(log10(time), 4) for time in d.times]),
    "rank": (1, "rank", lambda d: ranks(d.times)),
}


def add_extras(d, layout):
    allowed = dict(EXTRAS)
    if layout not in (complete, with_status, plus_marks, unmarked_runouts, late_entry):
        del allowed["log life"], allowed["rank"]
    if layout in (life_table, two_lists, replicates):
        allowed = {name: EXTRAS[name] for name in ("counter", "remarks", "constant", "operator")}
    for _ in range(d.choices(range(5), [30, 30, 20, 12, 8])[0]):
        _, meaning, cells = allowed[d.pick({name: one[0] for name, one in allowed.items()})]
        d.add(d.word(meaning), cells(d))
        if meaning == "id":
            d.columns = dict([d.columns.popitem(), *d.columns.items()])
        allowed = {name: one for name, one in allowed.items() if one[1] != meaning}


def table(d, layout):
    """The rows of the table, with its header if it has one."""
    names = list(d.columns)
    if d.pick({"usual order": 3, "shuffled": 1}) == "shuffled":
        d.shuffle(names)
    rows = [list(row) for row in zip(*(d.columns[name] for name in names), strict=True)]
    plain = layout in (complete, plus_marks, unmarked_runouts) or "words" in d.kind
    bare = plain and layout not in (with_counts, late_entry, service_dates) and len(names) <= 3
    parts = [re.fullmatch(r"(.*?)(?: (\([^=]*\)))?", name).groups("") for name in names]
    has_units = any(unit for _, unit in parts)
    top = d.pick({"header": 90, "units row": 9 * has_units, "no header": 12 * bare})
    if top == "no header":
        return rows
    case = CASES[d.pick(dict(zip(CASES, [14, 3, 1, 2], strict=True)))]
    if top == "units row":
        return [[case(name) for name, _ in parts], [unit for _, unit in parts], *rows]
    return [[case(name) for name in names], *rows]


def written(cell, mark=".", form="%Y-%m-%d"):
    if isinstance(cell, tuple):
        return "".join(written(part, mark) for part in cell)
    if isinstance(cell, datetime.date):
        return cell.strftime(form)
    return str(cell).replace(".", mark) if isinstance(cell, float) else str(cell)


def text_file(d, form, titles, rows):
    mark = "," if form == "semicolon" or (form == "tab" and d.random() < 0.15) else "."
    d.kind += ["decimal comma"] * (mark == ",")
    dated = any(isinstance(cell, datetime.date) for row in rows for cell in row)
    dates = d.pick(DATE_FORMS) if dated else None
    rows = [[written(cell, mark, dates) for cell in row] for row in rows]
    text = io.StringIO()
    text.writelines(f"{title}\n" for title in titles)
    if form == "aligned":
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        pad = d.choice([str.ljust, str.rjust])
        text.writelines("  ".join(map(pad, row, widths)).rstrip() + "\n" for row in rows)
    else:
        csv.writer(text, delimiter=SEPARATORS[form], lineterminator="\n").writerows(rows)
    ending = "\r\n" if d.pick({"LF": 2, "CRLF": 1}) == "CRLF" else "\n"
    return text.getvalue().replace("\n", ending).encode(d.pick(ENCODINGS))


def workbook(titles, rows):
    book, saved, fixed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in [[title] for title in titles] + rows:
        cells = [written(cell) if isinstance(cell, tuple) else cell for cell in row]
        book.active.append([None if cell == "" else cell for cell in cells])
    book.save(saved)
    # The time of saving is taken out, so that a seed always gives the same bytes.
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in source.namelist():
            part = re.sub(rb"[\d-]{10}T[\d:]{8}Z", b"2020-01-01T00:00:00Z", source.read(name))
            target.writestr(zipfile.ZipInfo(name), part)
    return fixed.getvalue()


def make(seed):
    d = Draft(seed)
    [layout] = d.choices(list(LAYOUTS), list(LAYOUTS.values()))
    d.kind.insert(0, layout.__name__.replace("_", " "))
    layout(d)
    add_extras(d, layout)
    rows, titles = table(d, layout), []
    if d.pick({"no title": 5, "title": 1}) == "title":
        titles = d.sample(TITLES, d.randint(1, 3)) + [""] * d.randint(0, 2)
    form = d.pick(FORMATS)
    data = workbook(titles, rows) if form == "xlsx" else text_file(d, form, titles, rows)
    suffix = {"xlsx": ".xlsx", "tab": ".tsv", "aligned": ".txt", "pipe": ".txt"}.get(form, ".csv")
    return File(data, suffix, dict(+d.truth), ", ".join(d.kind))
