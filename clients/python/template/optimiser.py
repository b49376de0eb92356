"""A small evolutionary search, to be replaced by yours. paretogate.py describes `run`."""
import paretogate
import random


def covers(one, other):
    """Whether one answer is as good as another: less violating, or as feasible and no worse in any objective."""
    if one.violation != other.violation:
        return one.violation < other.violation
    return all(a <= b for a, b in zip(one.f, other.f))


def search(run):
    rng = random.Random(run.seed)
    size, step, n = run.options["batch"], run.options["step"], len(run.variables)

    def mutated(genes):
        moved = rng.randrange(n)
        return [min(max(rng.gauss(gene, step), 0), 1) if i == moved or rng.random() < 1 / n else gene for i, gene in enumerate(genes)]

    archive = []
    batch = [[rng.random() for _ in range(n)] for _ in range(size)]
    while run.remaining:
        # A gene runs from 0 to 1, and Variable.at turns it into a value of any kind.
        answers = run.evaluate([[v.at(gene) for v, gene in zip(run.variables, genes)] for genes in batch])
        for genes, answer in zip(batch, answers):
            if not any(covers(kept, answer) for _, kept in archive):
                archive = [entry for entry in archive if not covers(answer, entry[1])] + [(genes, answer)]
        batch = [mutated(rng.choice(archive)[0]) for _ in range(size)]


paretogate.serve(search)
