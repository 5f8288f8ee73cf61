"""Puts the same questions to NLTK and to `pleach`. `cargo xtask nltk` runs it.

nltk_peer.py count GRAMMAR SENTENCES        NLTK's number of parses for each line
nltk_peer.py compare PLEACH SEED GRAMMARS   a differential run on random grammars
"""

import importlib
import itertools
import json
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# NLTK ships no type information.
nltk: Any = importlib.import_module("nltk")

SYMBOLS = ["S", "A", "B/C", "D-1"]
WORDS = ["a", "it's"]
SENTENCES = [
    list(words) for n in range(5) for words in itertools.product(WORDS, repeat=n)
]
# NLTK lists trees eagerly, so sentences with more are only recognised.
MAX_TREES = 300


def count(grammar_path: str, sentences_path: str) -> None:
    grammar = nltk.CFG.fromstring(Path(grammar_path).read_text("latin-1"))
    # The default limit is in wall time, which a busy machine passes.
    parser = nltk.LeftCornerChartParser(grammar, max_time=None)
    for line in Path(sentences_path).read_text("utf-8").splitlines():
        print(len(parses(parser, line.split())))


def parses(parser: Any, words: list[str]) -> list[Any]:
    try:
        parser.grammar().check_coverage(words)
    except ValueError:
        return []
    return list(parser.parse(words))


def random_grammar(rng: random.Random) -> str:
    """A PCFG with mixed rules, often with empty rules or cycles, in varied notation."""
    items = SYMBOLS + [repr(word) for word in WORDS] * 2
    shortest = rng.choice([0, 1])
    lines = ["# A random grammar", "%start S"]
    for symbol in rng.sample(SYMBOLS, len(SYMBOLS)):
        sides = {repr(rng.choice(WORDS))}
        for _ in range(rng.randint(1, 3)):
            sides.add(" ".join(rng.choices(items, k=rng.randint(shortest, 3))))
        weights = {side: rng.randint(1, 9) for side in sorted(sides)}
        total = sum(weights.values())
        alternatives = [
            f"{side} [{weight / total}]" for side, weight in weights.items()
        ]
        between = rng.choice([" | ", " | \\\n    ", f"\n{symbol} -> "])
        lines.append(f"{symbol} -> {between.join(alternatives)}")
    return "\n".join(lines) + "\n"


def weights_of(grammar: Any) -> dict[Any, float]:
    return {
        nltk.Production(it.lhs(), it.rhs()): it.prob() for it in grammar.productions()
    }


def weigh(tree: Any, weights: dict[Any, float]) -> float:
    return math.prod(weights.get(rule, 0.0) for rule in tree.productions())


def close(ours: float, theirs: float) -> bool:
    return math.isclose(ours, theirs, rel_tol=1e-9)


class Comparison:
    """Tallies the checks. A failed one is a disagreement, and is printed with its grammar."""

    def __init__(self, pleach: str, folder: Path) -> None:
        self.pleach = pleach
        self.path = folder / "random.pcfg"
        self.passed: Counter[str] = Counter()
        self.failed: Counter[str] = Counter()

    def run(self, *arguments: str, lines: list[str] | None = None) -> str:
        stdin = "".join(f"{line}\n" for line in lines or [])
        command = [self.pleach, *arguments]
        done = subprocess.run(
            command, input=stdin, capture_output=True, text=True, check=False
        )
        if done.returncode not in (0, 3):
            raise RuntimeError(f"{command}: {done.stderr}")
        return done.stdout

    def check(self, name: str, holds: bool, detail: object = "") -> None:
        (self.passed if holds else self.failed)[name] += 1
        if not holds:
            print(f"DISAGREE on {name}: {detail}\n{self.path.read_text()}")

    def grammar(self, text: str) -> None:
        self.path.write_text(text)
        path, lines = str(self.path), [" ".join(words) for words in SENTENCES]
        grammar = nltk.PCFG.fromstring(text)
        counts = self.run("grammar", "count", path, lines=lines).split()
        logs = self.run("grammar", "probability", path, lines=lines).splitlines()
        chances = [[math.exp(float(log)) for log in line.split()] for line in logs]
        options = ["--output", "json", "--k-best", str(MAX_TREES)]
        records = self.run(
            "parse", "--grammar", path, *options, lines=lines
        ).splitlines()
        trees = []
        for words, total, chance, record in zip(
            SENTENCES, counts, chances, records, strict=True
        ):
            trees += self.sentence(
                grammar, words, float(total), chance, json.loads(record)
            )
        self.normal_form([whole for _, whole in chances])
        self.induction([tree for tree in trees if tree.leaves()][:50])

    def sentence(
        self,
        grammar: Any,
        words: list[str],
        total: float,
        chance: list[float],
        record: Any,
    ) -> list[Any]:
        parser, weights = nltk.ChartParser(grammar), weights_of(grammar)
        self.check("recognition", (total > 0) == recognizes(parser, words), words)
        if total == 0:
            return []
        # Far down an endless list, trees are deeper than NLTK will read.
        listed = record["parses"][: MAX_TREES if total <= MAX_TREES else 5]
        ours = [nltk.Tree.fromstring(parse["tree"]) for parse in listed]
        if all(rule.rhs() for rule in weights):
            (best,) = nltk.ViterbiParser(grammar).parse(words)
            self.check("best probability", close(chance[0], best.prob()), words)
        if total <= MAX_TREES:
            theirs = parses(parser, words)
            self.check("count", total == len(theirs), (words, total, len(theirs)))
            self.check(
                "trees", sorted(map(str, ours)) == sorted(map(str, theirs)), words
            )
            ranked = sorted((weigh(tree, weights) for tree in theirs), reverse=True)
            in_order = all(map(close, (weigh(tree, weights) for tree in ours), ranked))
            self.check("k-best order", in_order, words)
            self.check("sentence probability", close(chance[1], sum(ranked)), words)
        return ours

    def normal_form(self, chances: list[float]) -> None:
        """NLTK has no answer under a cycle, but it can sum the finitely many parses in CNF."""
        try:
            cnf = nltk.PCFG.fromstring(self.run("grammar", "cnf", str(self.path)))
        except ValueError as error:
            self.check("NLTK reads the CNF", False, error)
            return
        self.check("NLTK reads the CNF", True)
        parser, weights = nltk.ChartParser(cnf), weights_of(cnf)
        for words, chance in zip(SENTENCES, chances, strict=True):
            if len(words) <= 3:
                total = sum(weigh(tree, weights) for tree in parses(parser, words))
                self.check("probability after CNF", close(chance, total), words)

    def induction(self, trees: list[Any]) -> None:
        if trees:
            lines = [tree.pformat(margin=sys.maxsize) for tree in trees]
            text = self.run("grammar", "induce", "--raw", lines=lines)
            ours = weights_of(nltk.PCFG.fromstring(text))
            rules = [rule for tree in trees for rule in tree.productions()]
            theirs = weights_of(nltk.induce_pcfg(nltk.Nonterminal("S"), rules))
            self.check("induced grammar", ours == theirs)

    def summary(self) -> Iterator[str]:
        for name in sorted(self.passed | self.failed):
            yield f"{name:<24}{self.passed[name]:>7} agree{self.failed[name]:>5} disagree"


def recognizes(parser: Any, words: list[str]) -> bool:
    try:
        chart = parser.chart_parse(words)
    except ValueError:
        return False
    start = parser.grammar().start()
    return any(
        True for _ in chart.select(start=0, end=len(words), lhs=start, is_complete=True)
    )


def compare(pleach: str, seed: int, grammars: int) -> bool:
    rng = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder:
        comparison = Comparison(pleach, Path(folder))
        for _ in range(grammars):
            comparison.grammar(random_grammar(rng))
    print(f"NLTK {nltk.__version__} on {grammars} random grammars:")
    print(*comparison.summary(), sep="\n")
    return not comparison.failed


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["count", grammar_file, sentences_file]:
            count(grammar_file, sentences_file)
        case ["compare", program, first_seed, how_many]:
            sys.exit(0 if compare(program, int(first_seed), int(how_many)) else 1)
        case _:
            sys.exit(__doc__)
