// pagmo behind a C interface, for the peer comparison. Each function returns the seconds that pagmo itself took,
// without the copying to and from its types, or NaN after printing pagmo's error.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <iostream>
#include <stdexcept>
#include <vector>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/moead.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/dtlz.hpp>
#include <pagmo/problems/zdt.hpp>
#include <pagmo/utils/hypervolume.hpp>
#include <pagmo/utils/multi_objective.hpp>

namespace {

template <typename Work> double timed(Work work)
{
    try {
        auto start = std::chrono::steady_clock::now();
        work();
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return NAN;
    }
}

std::vector<pagmo::vector_double> rows(const double *values, int count, int m)
{
    std::vector<pagmo::vector_double> points;
    for (int i = 0; i < count; i++) points.emplace_back(values + i * m, values + (i + 1) * m);
    return points;
}

} // namespace

extern "C" double hypervolume(const double *values, int count, int m, const double *reference, double *volume)
{
    pagmo::hypervolume points(rows(values, count, m), false);
    pagmo::vector_double corner(reference, reference + m);
    return timed([&] { *volume = points.compute(corner); });
}

extern "C" double ranks(const double *values, int count, int m, int *result)
{
    auto points = rows(values, count, m);
    pagmo::fnds_return_type sorted;
    double seconds = timed([&] { sorted = pagmo::fast_non_dominated_sorting(points); });
    std::copy(std::get<3>(sorted).begin(), std::get<3>(sorted).end(), result);
    return seconds;
}

// NSGA-II or MOEA/D-DE, with ParetoGate's default settings, on ZDT1 if m is 2 and otherwise on DTLZ2.
extern "C" double solve(int decompose, int n, int m, int size, int evaluations, int seed, double *objectives)
{
    pagmo::population population;
    double seconds = timed([&] {
        unsigned generations = evaluations / size - 1;
        pagmo::problem problem = m == 2 ? pagmo::problem(pagmo::zdt(1, n)) : pagmo::problem(pagmo::dtlz(2, n, m));
        pagmo::algorithm algorithm
            = decompose ? pagmo::algorithm(pagmo::moead(generations, "grid", "tchebycheff", 20, 1.0, 0.5, 20, 0.9, 2, true, seed))
                        : pagmo::algorithm(pagmo::nsga2(generations, 0.9, 20, 1.0 / n, 20, seed));
        population = algorithm.evolve(pagmo::population(problem, size, seed + 1000));
        if (population.get_problem().get_fevals() != static_cast<unsigned>(evaluations))
            throw std::runtime_error("pagmo did not spend the same budget");
    });
    for (const auto &f : population.get_f()) objectives = std::copy(f.begin(), f.end(), objectives);
    return seconds;
}
