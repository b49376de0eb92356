namespace ParetoGate;

public sealed partial class Run
{
    /// <summary>Has the problem vouch for its answers, or throw, before any of them becomes a result.</summary>
    internal void ConfirmAnswers()
    {
        try
        {
            if (Problem.Confirm(Options.Cancellation) is { } doubt) Note(doubt);
        }
        catch (OperationCanceledException) when (StopReason == StopReason.Cancelled)
        {
            Note("The run was interrupted before the program's answers could be checked against their points. Resuming checks them.");
        }
    }
}
