"""Names as words, and the words that a name or a heading may be made of."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

_WORD_BREAK = re.compile(r"[\s_.,:;()\[\]{}$/*=#'\"-]+|(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)")
_LONGEST_NAME = 200
REMEMBERED_NAMES = 2**12


def folded(text: str) -> str:
    """`text` without what differs between two people's typing of one name."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def words_in(text: str) -> tuple[str, ...]:
    """The folded words of a name such as `p_dry`, `Total:` or `dueDate`."""
    return _words_in(text[:_LONGEST_NAME])


@lru_cache(REMEMBERED_NAMES)
def _words_in(text: str) -> tuple[str, ...]:
    return tuple(folded(_WORD_BREAK.sub(" ", text)).split())


class Terms:
    """Words and phrases, given with commas between them."""

    def __init__(self, *lists: str) -> None:
        self.terms = {" ".join(words_in(term)) for terms in lists for term in terms.split(", ")}
        # Chinese, Japanese and Thai put no space between words.
        self._unspaced = [term for term in self.terms if len(term) > 1 and term[0] >= "\u0e00"]

    def __contains__(self, text: str) -> bool:
        """Whether `text` is one of the terms, and nothing more."""
        return " ".join(words_in(text)) in self.terms

    def within(self, text: str) -> bool:
        """Whether one of the terms is part of `text`."""
        return self.rest_of(text) is not None or (
            not text.isascii() and any(term in text for term in self._unspaced)
        )

    def rest_of(self, text: str) -> str | None:
        """The other words of `text`, if one of the terms is among them."""
        words = words_in(text)
        for length, phrases in ((2, map(" ".join, pairwise(words))), (1, iter(words))):
            for at, phrase in enumerate(phrases):
                if phrase in self.terms:
                    return " ".join(words[:at] + words[at + length :])
        return None


TOTAL = Terms(
    "total, totals, subtotal, sub total, subtotals, grand total, sum, Σ, ∑, summe, gesamt, gesamtsumme, "
    "insgesamt, zwischensumme, gesamtergebnis, somme, sous total, total général, totale, subtotale, "
    "totaal, subtotaal, totalt, summa, suma, soma, somma, razem, ogółem, celkem, součet, spolu, ukupno, "
    "skupaj, összesen, összeg, yhteensä, kokku, i alt, toplam, итого, всего, сумма, итог, разом, всього, "
    "общо, σύνολο, 合计, 总计, 小计, 总和, 合計, 總計, 総計, 小計, 計, 합계, 총계, 소계, รวม, tổng, "
    "tổng cộng, jumlah, المجموع, الإجمالي, סה״כ, कुल"
)
AVERAGE = Terms(
    "average, averages, avg, mean, durchschnitt, mittelwert, mittel, ø, moyenne, promedio, média, "
    "gemiddelde, średnia, průměr, átlag, keskiarvo, medelvärde, ortalama, среднее, 平均, 平均值, 평균"
)
SPREAD = Terms(
    "std, stdev, stddev, std dev, st dev, standard deviation, sd, s d, sigma, σ, variance, var, se, sem, "
    "stderr, standard error, cv, iqr, standardabweichung, stabw, streuung, varianz, écart type, desviación, "
    "desvio, deviazione, odchylenie, varianza, standaardafwijking, standardavvikelse, keskihajonta, "
    "odchylka, szórás, sapma, отклонение, 标准差, 方差, 標準偏差, 표준편차"
)
PROBABILITY = Terms(
    "probability, probabilities, prob, probs, proba, likelihood, chance, scenario weight, scenario weights, "
    "wahrscheinlichkeit, probabilité, probabilidad, probabilidade, probabilità, kans, prawdopodobieństwo, "
    "вероятность, 概率, 確率, 확률"
)
DEVIATION = Terms(
    "deviation, deviations, dev, delta, Δ, hat, range, width, spread, tolerance, uncertainty, error, err, "
    "margin, ±, abweichung, écart"
)
# Columns that belong to a harder scheduling problem than ours, by what the warning calls them.
OTHER_PROBLEMS = {
    "release dates": Terms(
        "release, released, ready, arrival, available, availability, earliest, not before, freigabe, "
        "freigabetermin, ankunft, disponibilité, llegada, liberación"
    ),
    "due dates or deadlines": Terms(
        "due, duedate, deadline, deadlines, latest, delivery, fällig, fälligkeit, termin, liefertermin, "
        "frist, échéance, entrega, fecha límite, date limite, prazo, vencimiento, scadenza, срок, 截止, 納期"
    ),
    "machines or resources": Terms(
        "machine, machines, processor, resource, resources, workstation, work center, work centre, "
        "maschine, máquina, macchina, станок, 机器, 機械"
    ),
    "set-up times": Terms("setup, setups, set up, changeover, rüstzeit, réglage, preparación"),
    "time lags": Terms("lag, lags"),
}
_SYMBOLS = {
    "release dates": re.compile(r"r ?[ij]?"),
    "due dates or deadlines": re.compile(r"d ?[ij]?|dd"),
    "machines or resources": re.compile(r"m( \d+)?"),
    "set-up times": re.compile(r"s ?i?j"),
}
# Headings of numbers that are seldom processing times.
NOT_A_TIME = Terms(
    "cost, costs, price, profit, revenue, value, penalty, priority, prio, rank, score, quantity, qty, "
    "amount, size, count, number, index, unnamed, id, position, sequence, start, end, finish, begin, "
    "completion, waiting, wait, flow, slack, float, lead, idle, tardiness, lateness, ratio, rate, date, "
    "year, age, workers, urgency, kosten, preis, priorität, coût, prix, priorité, prioridad"
)
SCENARIO_NAME = Terms(
    "scenario, scen, sc, s, case, szenario, scénario, escenario, best, worst, optimistic, pessimistic, "
    "likely, nominal, normal, base, baseline, low, medium, high, dry, wet, rush, fast, slow, good, bad, "
    "expected, typical, busy, quiet, peak, sun, sunny, rain, rainy, snow, storm, hot, cold, summer, winter, "
    "spring, autumn, day, night, early, late, trocken, nass"
)
_JOB_NAME = re.compile(r"(job|task|activity|j|t)[ _-]?\d+|(job|task|activity)[ _-]\w", re.IGNORECASE)
_DIGITS = re.compile(r"\d+")
_LONE_LETTER = re.compile(r"(?<![A-Za-z])[A-Za-z](?![A-Za-z])")


def without_digits(name: str) -> str:
    """Most names of a large table differ only in their digits, so this is what is worth remembering."""
    return _DIGITS.sub("0", name[:_LONGEST_NAME])


def are_a_series(names: Iterable[str]) -> bool:
    """Whether the names go like J1, J2, J3 or like a, b, c."""
    return len({without_digits(_LONE_LETTER.sub("a", name)) for name in names}) == 1


def other_problem(title: str) -> str | None:
    """What a column with this heading holds, if it is something that our problem lacks."""
    symbol = " ".join(words_in(title))
    for what, terms in OTHER_PROBLEMS.items():
        if terms.within(title) or (what in _SYMBOLS and _SYMBOLS[what].fullmatch(symbol)):
            return what
    return None


def sheet_of_another_problem(name: str | None) -> str | None:
    """As `other_problem`, for a sheet's name. A short one, such as `D` or `M1`, may be any scenario's."""
    return other_problem(name) if name and len(name) > 2 else None


def scenario_likeness(names: Iterable[str]) -> int:
    """1 if most of the names sound like scenarios, −1 if most sound like jobs, and otherwise 0."""
    votes = [-1 if _JOB_NAME.fullmatch(name) else int(SCENARIO_NAME.within(name)) for name in names]
    return next((side for side in (1, -1) if 2 * votes.count(side) > len(votes)), 0)
