namespace ParetoGate;

/// <summary>The values that a variable may take.</summary>
public enum VariableKind
{
    /// <summary>Any number between its bounds.</summary>
    Real,

    /// <summary>A whole number between its bounds.</summary>
    Whole,

    /// <summary>0 or 1.</summary>
    Binary,

    /// <summary>One of a list of numbers, which have an order.</summary>
    Listed,

    /// <summary>One of a list of texts, which have no order. In a point it is the text's place in the list, from 0.</summary>
    Choice,
}
