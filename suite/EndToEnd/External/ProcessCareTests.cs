using ParetoGate.Experiments;

namespace ParetoGate.EndToEnd;

[Platform("Linux")]
public sealed class ProcessCareTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Test]
    public void A_process_that_has_inherited_a_workers_id_is_not_killed()
    {
        Child stranger = ChildProcesses.Start(Processes.FindOnPath("sleep"), ["600"], _scratch.Root);
        ChildProcesses.Kill(stranger.Identity with { Started = stranger.Identity.Started - TimeSpan.FromSeconds(1) });
        ChildProcesses.Kill(stranger.Identity with { Started = null });
        bool survived = !stranger.Process.WaitForExit(200);
        ChildProcesses.Kill(stranger.Identity);
        (survived, stranger.Process.WaitForExit(60_000)).Should().Be((true, true));
        ChildProcesses.End(stranger);
    }

    [Test]
    public void A_program_beside_its_file_comes_before_a_namesake_on_the_path()
    {
        string model = _scratch.Write("sh", "#!/bin/sh\n");
        FluentActions.Invoking(() => Executables.Resolve("sh", _scratch.Root))
            .Should().Throw<InputException>().WithMessage("*not executable*");
        Processes.Run("chmod", _scratch.Root, ["+x", model]).ShouldSucceed();
        Executables.Resolve("sh", _scratch.Root).Should().Be(model);
    }

    [Test]
    public void A_dropped_terminal_leaves_the_front_so_far()
    {
        using var model = new ChattyModel(new { seconds = 0.01 });
        const string hangUp = """
            import os, pty, signal, sys, time
            signal.signal(signal.SIGHUP, signal.SIG_DFL)
            tool, terminal = pty.fork()
            if tool == 0:
                os.execvp(sys.argv[1], sys.argv[1:])
            os.set_blocking(terminal, False)
            deadline = time.time() + 120
            while time.time() < deadline and (not os.path.exists("asked") or len(open("asked").readlines()) < 30):
                time.sleep(0.05)
            os.close(terminal)
            os.kill(tool, signal.SIGHUP)
            sys.exit(os.waitstatus_to_exitcode(os.waitpid(tool, 0)[1]))
            """;
        string[] arguments = ["-c", hangUp, "dotnet", Processes.Tool, .. model.SolveArguments(20_000)];
        Processes.Run(Processes.Python(), model.Folder.Root, arguments).ExitCode.Should().Be(130);
        File.ReadAllLines(Path.Combine(model.Out, "seed-1.partial.csv")).Should().HaveCountGreaterThan(1);
    }
}
