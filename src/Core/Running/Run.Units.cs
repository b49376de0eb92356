namespace ParetoGate;

/// <content>The units in which a search measures variables and objectives.</content>
public sealed partial class Run
{
    private ObjectiveUnits? _units;
    private double[] _firstValues = [];

    /// <summary>
    /// A unit for each objective: about its range on the front, or 1 where the problem's own units will do. Divide by it before
    /// adding objectives or comparing one with a tolerance. Read it after the starts are evaluated; it may change in <see cref="Report"/>.
    /// </summary>
    public ReadOnlySpan<double> ObjectiveScales => Units.Values;

    /// <summary>What <see cref="Problem"/> is if the search sees scaled variables; null if it sees the user's.</summary>
    internal ScaledProblem? Scaled { get; init; }

    /// <summary>Made when first asked for, so that a search that only ranks pays nothing.</summary>
    internal ObjectiveUnits Units
    {
        get
        {
            if (_units is not null) return _units;
            _units = new ObjectiveUnits(Problem.ObjectiveCount, isGathered: ReferencePoints.Count > 0);
            if (Options.Scale) _units.Survey(_firstValues);
            return _units;
        }
    }

    /// <summary>The rows of objectives of the first population that was evaluated.</summary>
    internal ReadOnlySpan<double> FirstValues => _firstValues;

    private void RememberFirst(ReadOnlySpan<double> values)
    {
        _firstValues = values.ToArray();
        if (Options.Scale) _units?.Survey(values);
    }
}
