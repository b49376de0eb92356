using System.Runtime.Loader;

namespace ParetoGate.Cli;

/// <summary>
/// Vector code cannot be precompiled for an unknown processor. The runtime can note what a verb had to compile, and next time compile
/// it on another core ahead of need. That changes no bits.
/// </summary>
/// <remarks>The runtime rewrites its profile in place and trusts it, so each process works on a copy and renames that when done.</remarks>
internal sealed class StartupProfile(string shared, string own) : IDisposable
{
    /// <summary>Null for the verbs that run too long to gain, or if there is nowhere to keep a profile.</summary>
    public static StartupProfile? Start(string[] args)
    {
        if (args is not ["solve" or "measure" or "evaluate", ..]) return null;
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify);
        if (home.Length == 0) return null;
        try
        {
            string folder = Directory.CreateDirectory(Path.Combine(home, "paretogate")).FullName;
            string shared = Path.Combine(folder, args[0] + ".jit-profile");
            string own = $"{shared}.{Guid.NewGuid():N}";
            if (File.Exists(shared)) File.Copy(shared, own);
            AssemblyLoadContext.Default.SetProfileOptimizationRoot(folder);
            AssemblyLoadContext.Default.StartProfileOptimization(Path.GetFileName(own));
            return new StartupProfile(shared, own);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        AssemblyLoadContext.Default.StartProfileOptimization(null);
        try
        {
            if (File.Exists(own)) File.Move(own, shared, overwrite: true);

            // Killed processes leave their copies behind.
            foreach (string left in Directory.GetFiles(Path.GetDirectoryName(shared)!, Path.GetFileName(shared) + ".?*"))
            {
                if (File.GetLastAccessTimeUtc(left) < DateTime.UtcNow.AddDays(-1) && left != shared) File.Delete(left);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The next start is only a little slower.
        }
    }
}
