using ParetoGate.Experiments;
using ParetoGate.GateTrials;

namespace ParetoGate.Unit.Gate;

public class JudgeTests
{
    private static readonly Judge LargeSuite = new(new GateOptions(), cases: 1000, algorithms: 20, baselines: []);

    [TestCase(1.0, 0.05, "changed")]
    [TestCase(1.5, 0.05, "regressed")]
    [TestCase(0.6, 0.05, "improved")]
    [TestCase(1.02, 0.001, "changed", TestName = "Significant but within the tolerance")]
    [TestCase(1.2, 1.0, "changed", TestName = "Beyond the tolerance but not significant")]
    public void A_regression_needs_both_significance_and_size(double factor, double noise, string verdict) =>
        LargeSuite.OfCase(Sample(Noisy(1, noise: noise)), Sample(Noisy(2, factor, noise))).VerdictName.Should().Be(verdict);

    [Test]
    public void A_failure_says_what_moved_and_how_sure_that_is()
    {
        // Samples of 21 that do not overlap have p = 1 / C(42, 21), and the suite has 2,000 tests on half of the rate.
        LargeSuite.OfCase(Sample([.. Enumerable.Repeat(1.0, 21)]), Sample([.. Enumerable.Repeat(1.5, 21)])).Detail
            .Should().StartWith("igd-plus 1 -> 1.5 (+50%), p = 1.9E-12, or 7.4E-09 over the whole suite.");
    }

    [Test]
    public void A_hypervolume_stuck_at_zero_does_not_hide_a_loss()
    {
        Finding finding = LargeSuite.OfCase(Sample(Noisy(1, 2), hypervolume: 0), Sample(Noisy(2, 9), hypervolume: 0));
        finding.Verdict.Should().Be(Verdict.Regressed);
        finding.Detail.Should().Contain("No point is inside the reference point");
    }

    [Test]
    public void A_loss_of_hypervolume_alone_counts() =>
        LargeSuite.OfCase(Sample(Noisy(1), hypervolume: 0.7), Sample(Noisy(2), hypervolume: 0.68)).Verdict.Should().Be(Verdict.Regressed);

    [TestCase(1.03, "changed")]
    [TestCase(1.2, "regressed")]
    [TestCase(double.NaN, "regressed")]
    [TestCase(0.5, "improved")]
    public void A_deterministic_method_is_judged_by_its_exact_difference(double after, string verdict) =>
        LargeSuite.OfCase(Sample([1]) with { IsDeterministic = true }, Sample([after]) with { IsDeterministic = true })
            .VerdictName.Should().Be(verdict);

    [Test]
    public void A_change_below_the_resolution_is_no_loss() =>
        LargeSuite.OfCase(Sample(Noisy(1, 1e-9)) with { Resolution = 1e-4 }, Sample(Noisy(2, 9e-9))).Verdict.Should().Be(Verdict.Changed);

    [TestCase(5, 100, "regressed")]
    [TestCase(5, double.NaN, "regressed")]
    [TestCase(2, 100, "changed")]
    public void A_minority_of_seeds_that_collapse_or_lose_feasibility_is_seen(int count, double value, string verdict)
    {
        Finding finding = LargeSuite.OfCase(Sample(Noisy(1)), Sample([.. Noisy(2).Select((ordinary, k) => k < count ? value : ordinary)]));
        finding.VerdictName.Should().Be(verdict);
        finding.Detail.Should().StartWith($"{count} of 21 runs collapsed");
    }

    [TestCase(5, "changed")]
    [TestCase(10, "regressed")]
    public void Where_many_cases_collapse_now_and_then_it_takes_more_runs_to_be_sure(int count, string verdict)
    {
        CaseSample Collapsing(int seed, int runs) => Sample([.. Noisy(seed).Select((value, k) => k < runs ? 100 : value)]);
        var judge = new Judge(new GateOptions(), cases: 1000, algorithms: 20, Enumerable.Repeat(Collapsing(3, 1), 30));
        judge.OfCase(Collapsing(1, 0), Collapsing(2, count)).VerdictName.Should().Be(verdict);
    }

    [Test]
    public void The_chance_of_a_collapse_is_taken_at_its_worst() =>
        Collapse.WorstCaseP(collapsed: 1, runsBefore: 1, runsAfter: 1).Should().BeApproximately(0.5 * 0.5, 1e-12);

    [Test]
    public void Too_few_seeds_do_not_pass()
    {
        Finding finding = LargeSuite.OfCase(Sample(Noisy(1)[..5]), Sample(Noisy(2)[..5]));
        (finding.Verdict, finding.Fails).Should().Be((Verdict.Inconclusive, true));

        // C(20, 10) = 184,756 and C(22, 11) = 705,432, against the 400,000 needed.
        finding.Detail.Should().Contain("needs 11");
    }

    [TestCase("evaluations", 1.0, "incomparable")]
    [TestCase("reference-front", 2.0, "incomparable")]
    [TestCase("option.population", 1.0, "changed")]
    [TestCase("option.population", 2.0, "regressed")]
    public void A_changed_option_is_judged_and_a_changed_task_is_incomparable(string setting, double factor, string verdict)
    {
        CaseSample after = Sample(Noisy(1, factor));
        after.Settings[setting] = "7";
        Finding finding = LargeSuite.OfCase(Sample(Noisy(1)), after);
        finding.VerdictName.Should().Be(verdict);
        finding.Detail.Should().Contain(setting);
    }

    [Test]
    public void Crashed_missing_and_new_cases_never_count_as_unchanged()
    {
        CaseSample Named(string name) => Sample(Noisy(1)) with { Instance = name };
        Judge.Compare([Named("a"), Named("b"), Named("c")], [Named("a"), Named("c") with { Error = "Boom." }, Named("d")],
            new GateOptions())
            .Select(finding => (finding.Case, finding.Verdict))
            .Should().Equal(("x/c", Verdict.Crashed), ("x/b", Verdict.Missing), ("x/d", Verdict.New), ("x/a", Verdict.Identical));
    }

    [TestCase(1.1, false, true)]
    [TestCase(1.0, false, false)]
    [TestCase(1.04, true, true)]
    public void The_pool_sees_a_loss_that_no_single_case_shows(double factor, bool deterministic, bool regressed)
    {
        CaseSample[] Side(int seed, double scale) => [.. Enumerable.Range(0, 30).Select(k =>
            Sample(deterministic ? [scale * (k + 1)] : Noisy(seed + k, scale * (k + 1),
                0.3)) with { Instance = $"p{k}", IsDeterministic = deterministic })];
        LargeSuite.Compare(Side(100, 1), Side(200, factor)).Where(finding => finding.Fails).Select(finding => finding.Case)
            .Should().Equal(regressed ? ["x/all"] : []);
    }

    [Test]
    public void The_pool_sees_two_runs_collapse_in_every_case()
    {
        CaseSample[] Side(int seed, double outlier) => [.. Enumerable.Range(0, 12).Select(k =>
            Sample([.. Noisy(seed + k).Select((value, run) => run < 2 ? outlier * value : value)]) with { Instance = $"p{k}" })];
        LargeSuite.Compare(Side(100, 1), Side(200, 5)).Should().ContainSingle(finding => finding.Fails)
            .Which.Detail.Should().Contain("from 0 of 252 to 24 of 252");
    }

    [Test]
    public void Cases_that_share_their_luck_raise_no_more_alarms_than_allowed()
    {
        var judge = new Judge(new GateOptions { FalseAlarmRate = 0.2, PooledTolerance = 0 }, cases: 10, algorithms: 1, baselines: []);
        int alarms = Enumerable.Range(0, 300).Count(trial =>
        {
            (CaseSample, CaseSample) pair = (Sample(Noisy(2 * trial)), Sample(Noisy(2 * trial + 1)));
            return judge.OfAlgorithm("x", Enumerable.Repeat(pair, 10)).Fails;
        });
        alarms.Should().BeLessThan(30, "the pool has half of the rate, even over ten copies of one case");
    }

    [Test]
    public void A_summary_puts_the_worst_first_and_keeps_names_as_text() =>
        GateSummary.Markdown([new("a", Verdict.Changed), new("<b>|[c]", Verdict.Regressed, "x\ny"), new("d", Verdict.Identical)],
            passed: false)
            .Should().Be("""
                ## ParetoGate: failed

                1 regressed, 1 changed, 1 identical.

                | Case | Verdict | What moved |
                |---|---|---|
                | \<b\>\|\[c\] | **regressed** | x y |
                | a | changed |  |

                """);

    [Test]
    public void Every_edit_of_the_fault_trials_still_applies()
    {
        foreach (SourceEdit edit in SourceEdit.Faults.Concat(SourceEdit.Harmless))
            edit.ApplyTo(File.ReadAllText(Repository.PathOf(edit.File))).Should().NotBe(File.ReadAllText(Repository.PathOf(edit.File)));
    }

    private static double[] Noisy(int seed, double scale = 1, double noise = 0.1)
    {
        var random = new Rng(seed);
        return [.. Enumerable.Range(0, 21).Select(_ => scale * Math.Exp(noise * random.NextGaussian()))];
    }

    private static CaseSample Sample(double[] distances, double hypervolume = 0.5) => new(
        "x",
        "p",
        new() { ["evaluations"] = "100" },
        ["igd-plus", "hv-normalized"],
        [.. distances.Select((distance, k) => new SeedResult(k + 1, 100, double.IsNaN(distance) ? 0 : 10, $"{distance}", [distance, hypervolume]))]);
}
