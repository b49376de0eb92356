using System.CommandLine;
using ParetoGate.Experiments;

namespace ParetoGate.Cli;

/// <summary>The options that widen the catalogue: --plugin, and --workers for external programs.</summary>
internal sealed class CatalogueOptions(Verb verb, bool workers = false)
{
    private readonly Option<string[]> _plugins = verb.Values(
        "--plugin", "FILE.dll", "An assembly whose public algorithms and problems join the catalogue.");

    private readonly Option<string>? _workers =
        workers ? verb.Value("--workers", "W", "Copies of an external program to keep running. The default is in its file.") : null;

    public Catalogue Create(ParseResult parsed) => (parsed.GetValue(_plugins) ?? []).Distinct().Aggregate(
        Catalogue.BuiltIn with { Workers = _workers is null ? null : (int?)parsed.Whole(_workers, 1, Limits.Threads) },
        (catalogue, plugin) => catalogue.WithPlugin(plugin));

    /// <summary>The same options, for another command line.</summary>
    public IEnumerable<string> Repeat(ParseResult parsed) => (parsed.GetValue(_plugins) ?? [])
        .SelectMany(plugin => new[] { _plugins.Name, plugin })
        .Concat(_workers is not null && parsed.GetValue(_workers) is { } count ? [_workers.Name, count] : []);
}
