import random

import pytest

#: One, two and four bytes for each code point, with a combining mark, NUL and lone surrogates among them.
ALPHABETS = ["ab", "ACGT", "abcdefghijklmnopqrstuvwxyz", "aéßÿ\0", "aπж中\u0301\ud800\udc00", "aé中😀\U0010ffff\udfff"]


class Inputs(random.Random):
    def letters(self, alphabet, length):
        return "".join(self.choices(alphabet, k=length))

    def edited(self, text, alphabet):
        letters = list(text)
        for _ in range(self.randint(0, 1 + len(text) // 4)):
            at = self.randint(0, len(letters))
            letters[at : at + self.randint(0, 2)] = self.letters(alphabet, self.randint(0, 2))
        return "".join(letters)

    def pair(self, alphabet=None, shortest=0, longest=None):
        """Mostly related, and in any alphabet unless one is given."""
        everything = [chr(self.randrange(0x110000)) for _ in range(300)] if alphabet is None else None
        one, other = (alphabet or self.choice([*ALPHABETS, everything]) for _ in range(2))
        longest = longest or self.choice([4, 12, 70, 70, 300])
        a = self.letters(one, self.randint(shortest, longest))
        b = self.edited(a, other) if self.random() < 0.7 else self.letters(other, self.randint(0, longest))
        return a, b + self.letters(other, shortest - len(b))

    def words(self, count, alphabet="abcdé", longest=9):
        return [self.letters(alphabet, self.randint(0, longest)) for _ in range(count)]


@pytest.fixture
def rng(request):
    return Inputs(request.node.name)
