"""Times itertools on the cases that bench/iter.ts passes as JSON, and prints the milliseconds as JSON."""

import collections
import itertools
import json
import sys
import timeit


def tuples(kind, n, r):
    return itertools.product(range(n), repeat=r) if kind == "product" else getattr(itertools, kind)(range(n), r)


def loop(case):
    for _ in tuples(*case):
        pass


def drain(case):
    collections.deque(tuples(*case), maxlen=0)


def best(task, case):
    return 1000 * min(timeit.repeat(lambda: task(case), number=1, repeat=5))


print(json.dumps([{"loop": best(loop, case), "drain": best(drain, case)} for case in json.loads(sys.argv[1])]))
