"""NSGA-II from DEAP's parts. A gene runs from 0 to 1, and Variable.at turns it into a value of any kind."""
import paretogate
import random
from deap import algorithms, base, creator, tools


def search(run):
    random.seed(run.seed)
    size, n = run.options["population"], len(run.variables)
    creator.create("Fitness", base.Fitness, weights=[-1.0] * run.objectives)
    creator.create("Genes", list, fitness=creator.Fitness)
    toolbox = base.Toolbox()
    toolbox.register("mate", tools.cxSimulatedBinaryBounded, eta=20, low=0, up=1)
    toolbox.register("mutate", tools.mutPolynomialBounded, eta=20, low=0, up=1, indpb=1 / n)

    def point(genes):
        return [v.at(gene) for v, gene in zip(run.variables, genes)]

    parents, children = [], [creator.Genes(random.random() for _ in range(n)) for _ in range(size)]
    while True:
        answers = run.evaluate(map(point, children))
        for child, answer in zip(children, answers):  # An infeasible point ranks behind every feasible one.
            child.fitness.values = [1e100 * min(1 + answer.violation, 1e100)] * run.objectives if answer.violation else answer.f
        parents = tools.selNSGA2(parents + children[: len(answers)], size)
        if not run.remaining:
            return map(point, parents)
        children = algorithms.varAnd(tools.selTournamentDCD(parents, size), toolbox, cxpb=0.9, mutpb=1)


paretogate.serve(search)
