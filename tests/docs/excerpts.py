"""An excerpt is output as a page shows it: `...` stands for what is left out, and `~12.5` for any number."""
import re

ELISION = "..."
NUMBER = r"\d+(?:[.,]\d+)*"
MASK = rf" *~{NUMBER}"

# What it costs to turn an excerpt into one that fits. A replaced line is cheaper than a dropped one, so that
# an excerpt keeps its length.
OTHER_NUMBERS, OTHER_LINE, ADDED_OR_DROPPED = 1, 4, 5


def pattern_of(shown: str) -> re.Pattern[str]:
    """The spaces before a mask are free, since a number's width may vary."""
    parts = re.split(rf"({MASK}|\.\.\.)", shown.rstrip())
    wildcards = [".*" if part == ELISION else rf" *~?{NUMBER}" for part in parts[1::2]]
    return re.compile("".join(re.escape(text) + wild for text, wild in zip(parts[::2], wildcards + [r"\s*"])))


def shape_of(line: str) -> list[str]:
    return re.sub(rf"~?{NUMBER}", "0", line).split()


def keep_masks(shown: str, printed: str) -> str:
    """The printed line, with the masks of a shown line that differs from it only in numbers."""
    numbers = iter(re.findall(rf"~?{NUMBER}", shown))

    def choose(match: re.Match[str]) -> str:
        old: str = next(numbers)
        return old if old.startswith("~") else match[0]

    return re.sub(rf"~?{NUMBER}", choose, printed)


def refresh(shown: list[str], printed: list[str]) -> list[str]:
    """The excerpt of `printed` that is nearest to `shown`. That is `shown` itself if it fits."""
    # After each shown line, best[n] is the cheapest excerpt of the first n printed lines.
    best = [(ADDED_OR_DROPPED * count, tuple(printed[:count])) for count in range(len(printed) + 1)]
    shapes = [shape_of(line) for line in printed]

    for line in shown:
        before = best
        if line.strip() == ELISION:
            best = [(before[0][0], before[0][1] + (line,))]
            for cost, lines in before[1:]:
                best.append(best[-1] if best[-1][0] <= cost else (cost, lines + (line,)))
            continue

        pattern, shape = pattern_of(line), shape_of(line)
        best = [(before[0][0] + ADDED_OR_DROPPED, before[0][1])]
        for index, actual in enumerate(printed):
            if pattern.fullmatch(actual):
                cost, text = 0, line
            elif shape == shapes[index]:
                cost, text = OTHER_NUMBERS, keep_masks(line, actual)
            else:
                cost, text = OTHER_LINE, actual
            choices = [
                (before[index][0] + cost, before[index][1], (text,)),
                (before[index + 1][0] + ADDED_OR_DROPPED, before[index + 1][1], ()),
                (best[-1][0] + ADDED_OR_DROPPED, best[-1][1], (actual,)),
            ]
            total, start, end = min(choices, key=lambda choice: choice[0])
            best.append((total, start + end))
    return list(best[-1][1])
