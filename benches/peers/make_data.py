"""Write the inputs of the alignment race: make_data.py OUT_DIR [--seed N].

`*.tsv` files hold one `a<TAB>b` pair per line, `*.txt` files one sequence per line.
Everything but `cyrillic-*` is ASCII, so byte-based and character-based libraries agree.

Debian packages read, and whose work they carry (licences: /usr/share/doc/*/copyright):

  codespell             misspellings collected by the codespell contributors
  wamerican             the SCOWL word list, by Kevin Atkinson and others
  base-files            licence texts by the Free Software Foundation, Mozilla, Apache and others
  ragout-examples       E. coli K-12 MG1655 and H. pylori G27 and SJM180 genomes (NCBI RefSeq),
                        as shipped with Ragout by Mikhail Kolmogorov and others
  minimap2              human and orangutan mitochondria, as shipped with minimap2 by Heng Li
  mmseqs2-examples      UniProt proteins, as shipped with MMseqs2 by Steinegger and Soeding
"""

import argparse
import gzip
import random
import re
import string
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

Pair = tuple[str, str]

CODESPELL = Path("/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt")
WORD_LIST = Path("/usr/share/dict/american-english")
LICENCES = Path("/usr/share/common-licenses")
GENOMES = Path("/usr/share/doc/ragout/examples")
MITOCHONDRIA = Path("/usr/share/doc/minimap2/test")
PROTEINS = Path("/usr/share/doc/mmseqs2/example-data")

DNA = "ACGT"
AMINO_ACIDS = set("ARNDCQEGHILKMFPSTWYV")
CYRILLIC = {ord(latin): 0x430 + rank for rank, latin in enumerate(string.ascii_lowercase)}
"""A Cyrillic letter for each Latin one. The result means nothing, but it has the same edits in letters of two bytes."""
PROSE = ["Apache-2.0", "Artistic", "CC0-1.0", "GFDL-1.3", "GPL-2", "GPL-3", "LGPL-2.1", "MPL-2.0"]
SIMILAR_VERSIONS = [("GFDL-1.2", "GFDL-1.3"), ("LGPL-2", "LGPL-2.1")]
REWRITTEN_VERSIONS = [("GPL-2", "GPL-3"), ("MPL-1.1", "MPL-2.0")]
NEARLY_EQUAL = [
    ("150-2", 5_000, 150, 0.02),
    ("1k-1", 500, 1_000, 0.01),
    ("15k-0.2", 50, 15_000, 0.002),
    ("1m-0.1", 1, 1_000_000, 0.001),
]
"""The name, the number of pairs, their length and the rate of edits."""


def fasta(path: Path) -> list[str]:
    records = gzip.decompress(path.read_bytes()).decode().lstrip(">").split("\n>")
    return ["".join(record.splitlines()[1:]).upper() for record in records]


def licence_words(name: str) -> str:
    return " ".join((LICENCES / name).read_text().split())


def mutate(rng: random.Random, seq: str, rate: float, alphabet: str = DNA, indels: float = 2 / 3) -> str:
    """Edit each position with probability `rate`; `indels` is the share of insertions and deletions."""
    out = []
    for char in seq:
        if rng.random() >= rate:
            out.append(char)
        elif rng.random() >= indels:
            out.append(rng.choice(alphabet.replace(char, "")))
        elif rng.random() < 0.5:
            out.append(char + rng.choice(alphabet))
    return "".join(out)


def window(rng: random.Random, seq: str, length: int) -> str:
    start = rng.randrange(len(seq) - length + 1)
    return seq[start : start + length]


def mutated_pairs(rng: random.Random, genome: str, count: int, length: int, rate: float) -> list[Pair]:
    return [(a, mutate(rng, a, rate)) for a in [window(rng, genome, length) for _ in range(count)]]


def add_structural_variant(rng: random.Random, genome: str, seq: str) -> str:
    """Insert or delete 50 to 2,000 bases, with the logarithm of the length drawn evenly."""
    shortest, longest = 50, 2_000
    place = rng.randrange(len(seq))
    length = int(shortest * (longest / shortest) ** rng.random())
    if rng.random() < 0.5:
        return seq[:place] + window(rng, genome, length) + seq[place:]
    return seq[:place] + seq[place + length :]


def pairs_with_long_gaps(rng: random.Random, genome: str) -> list[Pair]:
    pairs = []
    for a, b in mutated_pairs(rng, genome, 4, 20_000, 0.01):
        for _ in range(3):
            b = add_structural_variant(rng, genome, b)
        pairs.append((a, b))
    return pairs


def amplicons(rng: random.Random, genome: str) -> list[str]:
    """Reads of 20 unrelated stretches of 250 bases."""
    templates = [window(rng, genome, 250) for _ in range(20)]
    return [mutate(rng, rng.choice(templates), 0.03, indels=0.2) for _ in range(600)]


def in_cyrillic(pairs: list[Pair]) -> list[Pair]:
    return [(a.translate(CYRILLIC), b.translate(CYRILLIC)) for a, b in pairs]


def read_from(rng: random.Random, seq: str, length: int, rate: float) -> str:
    """A read of exactly `length` bases from the start of `seq`, with one error in five an indel."""
    return mutate(rng, seq, rate, indels=0.2)[:length]


def misspellings() -> list[Pair]:
    entries = (line.split("->") for line in CODESPELL.read_text().splitlines() if line.isascii())
    return [(wrong, right.split(",")[0]) for wrong, right in entries]


def edited_lines(rng: random.Random, count: int) -> list[Pair]:
    prose = " ".join(map(licence_words, PROSE))
    lines: list[str] = []
    while len(lines) < count:
        lines += [line for line in textwrap.wrap(prose, rng.randint(70, 200)) if len(line) >= 60]
    return [(a, mutate(rng, a, 0.10, string.ascii_lowercase + " ")) for a in rng.sample(lines, count)]


def homologous_region(a: str, b: str, length: int, k: int = 32) -> Pair:
    """The first stretch of `a` whose ends and inner anchors lie near one diagonal of `b`."""
    for start in range(0, len(a) - length, length // 20):
        anchors = [(i, b.find(a[i : i + k])) for i in range(start, start + length + 1, length // 200)]
        anchors = [(i, j) for i, j in anchors if j >= 0]
        shifts = [j - i for i, j in anchors]
        if len(anchors) >= 40 and max(shifts) - min(shifts) < length // 20:
            (i0, j0), (i1, j1) = anchors[0], anchors[-1]
            return a[i0:i1], b[j0:j1]
    raise SystemExit("no collinear region found")


def related_proteins(proteins: list[str], rng: random.Random, count: int, k: int = 6) -> list[Pair]:
    """Pairs of similar length that share at least three k-mers, but under 60% of them."""
    index: dict[str, list[int]] = defaultdict(list)
    for i, protein in enumerate(proteins):
        for kmer in {protein[p : p + k] for p in range(0, len(protein) - k + 1, 2)}:
            index[kmer].append(i)
    pairs = []
    for a in rng.sample(proteins, len(proteins)):
        kmers = {a[p : p + k] for p in range(len(a) - k + 1)}
        shared = Counter(i for kmer in kmers for i in index.get(kmer, ()))
        hits = [i for i, n in shared.items() if 3 <= n < 0.3 * len(a) and 0.8 < len(proteins[i]) / len(a) < 1.25]
        if hits:
            pairs.append((a, proteins[rng.choice(sorted(hits))]))
        if len(pairs) == count:
            break
    return pairs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("out_dir", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    args.out_dir.mkdir(parents=True, exist_ok=True)
    rng = random.Random(args.seed)

    def write(name: str, rows: Iterable[str | Pair]) -> None:
        lines = (row if isinstance(row, str) else "\t".join(row) for row in rows)
        (args.out_dir / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")

    words = misspellings()
    rng.shuffle(words)
    write("words.tsv", words)
    lines = edited_lines(rng, 10_000)
    write("lines.tsv", lines)
    write("cyrillic-words.tsv", in_cyrillic(words))
    write("cyrillic-lines.tsv", in_cyrillic(lines))
    write("lookup-queries.txt", [wrong for wrong, _ in words if re.fullmatch("[a-z]+", wrong)][:200])
    word_list = [word for word in WORD_LIST.read_text().splitlines() if word.isascii()]
    write("lookup-words.txt", word_list)

    [ecoli] = fasta(GENOMES / "E.Coli/references/MG1655-K12.fasta.gz")
    write("dna-10k-5.tsv", mutated_pairs(rng, ecoli, 10, 10_000, 0.05))
    write("dna-10k-15.tsv", mutated_pairs(rng, ecoli, 10, 10_000, 0.15))
    write("dna-100k-5.tsv", mutated_pairs(rng, ecoli, 1, 100_000, 0.05))
    write("dna-1m-1.tsv", mutated_pairs(rng, ecoli, 1, 1_000_000, 0.01))
    write("dna-1k-10.tsv", mutated_pairs(rng, ecoli, 100, 1_000, 0.10))
    [human], [orangutan] = (fasta(MITOCHONDRIA / f"MT-{name}.fa.gz") for name in ("human", "orang"))
    write("dna-mito.tsv", [(human, orangutan)])
    [g27], [sjm180] = (fasta(GENOMES / f"H.Pylori/references/{name}.fasta.gz") for name in ("G27", "SJM180"))
    write("dna-strains.tsv", [homologous_region(g27, sjm180, 100_000)])

    text = window(rng, ecoli, 1_000_000)
    write("infix-text.txt", [text])
    for length in (24, 150):
        write(f"infix-{length}.txt", [read_from(rng, window(rng, text, 2 * length), length, 0.05) for _ in range(32)])
    references = [window(rng, ecoli, 200) for _ in range(5_000)]
    write("reads.tsv", [(read_from(rng, ref[rng.randint(10, 35) :], 150, 0.03), ref) for ref in references])

    database, queries = (
        [protein for protein in fasta(PROTEINS / f"{name}.fasta.gz") if set(protein) <= AMINO_ACIDS]
        for name in ("DB", "QUERY")
    )
    write("protein-queries.txt", [min(queries, key=lambda q: abs(len(q) - n)) for n in (100, 200, 350, 600)])
    write("protein-db.txt", rng.sample(database, 5_000))
    write("protein-pairs.tsv", related_proteins([p for p in database if 50 <= len(p) <= 1_000], rng, 500))

    write("diff-similar.tsv", [(licence_words(a), licence_words(b)) for a, b in SIMILAR_VERSIONS])
    write("diff-rewritten.tsv", [(licence_words(a), licence_words(b)) for a, b in REWRITTEN_VERSIONS])

    for name, count, length, rate in NEARLY_EQUAL:
        write(f"dna-{name}.tsv", mutated_pairs(rng, ecoli, count, length, rate))
    write("dna-gaps.tsv", pairs_with_long_gaps(rng, ecoli))
    write("infix-5000.txt", [read_from(rng, window(rng, text, 2 * 5_000), 5_000, 0.05) for _ in range(4)])
    write("amplicons.txt", amplicons(rng, ecoli))

    names = [" ".join(rng.sample(word_list, rng.randint(2, 4))) for _ in range(20_000)]
    write("names.txt", names)
    write("names-queries.txt", (mutate(rng, name, 0.06, string.ascii_lowercase) for name in rng.sample(names, 200)))


if __name__ == "__main__":
    main()
