using NUnit.Framework;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;
using NUnit.Framework.Internal.Builders;

namespace ParetoGate.Testing;

/// <summary>Makes the tests of a <see cref="Gate"/>. NUnit's own sources must be static, and so cannot ask the derived class.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class GateTestsAttribute : NUnitAttribute, ITestBuilder, IImplyFixture
{
    public IEnumerable<TestMethod> BuildFrom(IMethodInfo method, Test? suite) =>
        GateSession.Of((suite?.TypeInfo ?? method.TypeInfo).Type).Tests.Select(test =>
        {
            TestMethod built = new NUnitTestCaseBuilder().BuildTestMethod(method, suite, new TestCaseParameters([test.Name]));
            built.Name = test.Name;
            built.FullName = $"{suite?.FullName}.{test.Name}";
            built.Properties.Set(PropertyNames.ParallelScope, ParallelScope.None);
            foreach (string category in test.Categories) built.Properties.Add(PropertyNames.Category, category);
            return built;
        });
}
