using NUnit.Framework;
using ParetoGate.Experiments;

namespace ParetoGate.Testing;

/// <summary>The only use of Verify. It calls Verify's engine directly, and is the file to change to use Verify.NUnit instead.</summary>
internal static class Snapshot
{
    /// <summary>
    /// Verifies the text against the baseline, with the gate's verdict as the comparer. A failure leaves a .received.txt beside it.
    /// </summary>
    /// <param name="path">The baseline.</param>
    /// <param name="text">What today's code would record.</param>
    /// <param name="failure">The message if the gate fails the case; null if it passes.</param>
    public static async Task Verify(string path, string text, string? failure)
    {
        // Verify refuses a file with CRLF and makes an empty one where there is none. Neither may change the verdict.
        if (File.Exists(path) && !(await File.ReadAllTextAsync(path)).Contains('\r'))
        {
            var settings = new VerifySettings();
            settings.DisableDiff();
            settings.DisableRequireUniquePrefix();
            settings.UseStringComparer(
                (_, _, _) => Task.FromResult(failure is null ? CompareResult.Equal : CompareResult.NotEqual(failure)));
            using var verifier = new InnerVerifier(
                Path.GetDirectoryName(path)!, Path.GetFileName(path)[..^BaselineFile.Extension.Length], settings);
            try
            {
                await verifier.Verify(text);
            }
            catch (Exception) when (failure is not null)
            {
                // Verify's own message wraps ours in file listings.
            }
        }

        if (failure is not null) Assert.Fail(failure);
    }
}
