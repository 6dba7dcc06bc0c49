namespace AdrcPlc.Runtime.RealTime;

internal static class Background
{
    /// <summary>On a thread of its own, since work that sleeps has no place in the pool.</summary>
    public static Task Start(string name, Action work) => Task.Factory.StartNew(
        () =>
        {
            Thread.CurrentThread.Name = name;
            work();
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}
