"""Prints the seconds that Mata takes to read two files and to test inclusion, and its answer."""

import sys
from time import perf_counter

from libmata import alphabets, parser
from libmata.nfa import nfa

start = perf_counter()
alphabet = alphabets.OnTheFlyAlphabet()
left, right = parser.from_mata(sys.argv[1:3], alphabet)
read = perf_counter()
included, _ = nfa.is_included_with_cex(left, right, alphabet, {"algorithm": "antichains"})
print(read - start, perf_counter() - read, int(included))
