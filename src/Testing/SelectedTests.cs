using System.Reflection;
using NUnit.Framework.Internal;
using NUnit.Framework.Internal.Execution;

namespace ParetoGate.Testing;

/// <summary>Finds which tests of the running fixture passed the runner's filter.</summary>
internal static class SelectedTests
{
    /// <summary>
    /// NUnit has no public way to ask, so this reads its dispatcher's tree of work. Null if a version of NUnit keeps none; the gate
    /// then judges each test in its turn, and has the summary only at the end.
    /// </summary>
    public static HashSet<string>? Names()
    {
        TestExecutionContext context = TestExecutionContext.CurrentContext;
        object dispatcher = context.Dispatcher;
        WorkItem? top = dispatcher.GetType().GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Select(field => field.GetValue(dispatcher)).OfType<WorkItem>().FirstOrDefault();
        if (top is null) return null;

        HashSet<string> names = [.. Leaves(top).Where(test => test.Parent == context.CurrentTest.Parent).Select(test => test.Name)];
        return names.Contains(context.CurrentTest.Name) ? names : null;
    }

    private static IEnumerable<Test> Leaves(WorkItem item) =>
        item is CompositeWorkItem suite ? suite.Children.SelectMany(Leaves) : [item.Test];
}
