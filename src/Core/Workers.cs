using System.Runtime.ExceptionServices;

namespace ParetoGate;

/// <summary>Spreads independent jobs over threads.</summary>
internal static class Workers
{
    /// <summary>
    /// Starts the jobs in order, each on the next free thread. The first exception stops new jobs and is rethrown as it is.
    /// </summary>
    public static void ForEach<T>(IEnumerable<T> jobs, int threads, Action<T> work)
    {
        using IEnumerator<T> queue = jobs.GetEnumerator();
        var turn = new Lock();
        ExceptionDispatchInfo? failure = null;
        var others = new Thread[threads - 1];
        for (int i = 0; i < others.Length; i++) (others[i] = new Thread(Drain)).Start();
        Drain();
        foreach (Thread thread in others) thread.Join();
        failure?.Throw();

        void Drain()
        {
            try
            {
                while (true)
                {
                    T job;
                    lock (turn)
                    {
                        if (failure is not null || !queue.MoveNext()) return;
                        job = queue.Current;
                    }

                    work(job);
                }
            }
            catch (Exception error)
            {
                lock (turn) failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
