using System.CommandLine;
using System.Reflection;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

internal sealed class InitVerb : Verb
{
    private const string Templates = "init/";

    private readonly Argument<string?> _folder;
    private readonly Option<bool> _json;

    public InitVerb()
        : base("Make a test project that puts your own algorithm or problem under the gate.", "init GateTests")
    {
        _folder = Positional<string?>("DIR", "The new project's folder. The default is GateTests.", ArgumentArity.ZeroOrOne);
        _json = JsonFlag();
    }

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        string folder = parsed.GetValue(_folder) ?? "GateTests";
        Assembly tool = typeof(InitVerb).Assembly;
        Dictionary<string, string> files = tool.GetManifestResourceNames()
            .Where(name => name.StartsWith(Templates, StringComparison.Ordinal))
            .ToDictionary(name => name[Templates.Length..], name => new StreamReader(tool.GetManifestResourceStream(name)!).ReadToEnd());
        files["GateTests.csproj"] = Project(tool.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion);
        if (files.Keys.FirstOrDefault(name => File.Exists(Path.Combine(folder, name))) is { } taken)
            throw new InputException($"{Path.Combine(folder, taken)} already exists. Choose another folder.");
        files[".gitattributes"] = "*.verified.txt text eol=lf\n";
        files[".gitignore"] = "bin/\nobj/\nTestResults/\n*.received.txt\n";

        foreach ((string name, string text) in files.Where(file => !File.Exists(Path.Combine(folder, file.Key))))
        {
            AtomicFile.Write(Path.Combine(folder, name), text);
            terminal.Out.WriteLine(
                parsed.GetValue(_json) ? new JsonLine { { "file", Path.Combine(folder, name) } }.ToString() : Path.Combine(folder, name));
        }

        string word = SafeText.ShellWord(folder);
        terminal.Error.WriteLine($"List your cases in OptimiserGate.cs, run `paretogate accept --project {word}`, and commit the baselines. Then `dotnet test {word}` is the gate.");
        return ExitCode.Done;
    }

    /// <summary>A Debug build of the tool has no version, and asks for the newest package.</summary>
    private static string Project(string? version) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>enable</Nullable>
            <IsPackable>false</IsPackable>
            <ManagePackageVersionsCentrally>false</ManagePackageVersionsCentrally>
            <!-- `dotnet test` builds Debug, and unoptimised numeric code is many times slower. Set these in the project under test too. -->
            <Optimize>true</Optimize>
            <TieredCompilationQuickJit>false</TieredCompilationQuickJit>
          </PropertyGroup>
          <ItemGroup>
            <PackageReference Include="ParetoGate.Testing" Version="{(version is null or "0.0.0" ? "*-*" : version)}" />
            <PackageReference Include="Microsoft.NET.Test.Sdk" Version="18.12.0" />
            <PackageReference Include="NUnit3TestAdapter" Version="6.3.1" />
          </ItemGroup>
        </Project>

        """;
}
