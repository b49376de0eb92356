namespace ParetoGate;

/// <summary>Hears of all that a run is charged for, whatever the algorithm chooses to report. It needs a run on one thread.</summary>
internal interface IRunWatcher
{
    /// <summary>Rows of objectives and of constraints, as the problem gave them.</summary>
    void Evaluated(ReadOnlySpan<double> f, ReadOnlySpan<double> g);

    /// <summary>An exact Jacobian, and the evaluations charged for it.</summary>
    void Differentiated(int cost);
}
