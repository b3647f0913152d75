"""Prints the seconds that Mata takes to the minimal DFA of each file, and its number of states.

The first argument is the most seconds to wait. Each file gives two lines: without and with Mata's
reduction by simulation. A run that does not finish gives `-`.
"""

import os
import signal
import sys
from time import perf_counter

from libmata import alphabets, parser
from libmata.nfa import nfa


def measure(path, reduces):
    automaton = parser.from_mata(path, alphabets.OnTheFlyAlphabet())
    signal.alarm(int(sys.argv[1]))
    times = []
    while len(times) < 5 and sum(times) < 0.1:
        start = perf_counter()
        dfa = nfa.determinize(nfa.reduce(automaton) if reduces else automaton)
        dfa.trim()
        minimal = nfa.minimize(dfa, {"algorithm": "hopcroft"})
        times.append(perf_counter() - start)
    print(min(times), minimal.num_of_states(), flush=True)


for file in sys.argv[2:]:
    for with_reduction in (False, True):
        # Each run has a process of its own, which the alarm can end.
        if os.fork() == 0:
            measure(file, with_reduction)
            os._exit(0)
        status = os.wait()[1]
        if status != 0:
            assert os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGALRM, file
            print("-", flush=True)
