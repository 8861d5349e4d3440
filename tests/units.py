"""A sample as the count of each (entry, lower, upper), so that the order of rows is no matter."""

from collections import Counter
from math import inf


def tally(sample):
    found = Counter()
    columns = sample.entry, sample.lower, sample.times, sample.failed, sample.counts
    for entry, lower, time, failed, count in zip(*(one.tolist() for one in columns), strict=True):
        found[(*[entry] * (entry > 0), lower, time if failed else inf)] += count
    return dict(found)


def timed(failures, running=()):
    return dict(Counter([(t, t) for t in failures] + [(t, inf) for t in running]))
