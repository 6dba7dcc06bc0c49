using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Runtime.RealTime;

/// <summary>A diagram running against a process, on a thread of its own and paced by a clock.</summary>
internal sealed class LiveRun(Diagram diagram, Scenario scenario, IProcess process, Pacer pacer)
{
    public Execution Execution { get; } = new(diagram, scenario, process.DriverFor);

    public Pacer Pacer => pacer;

    public LinkHealth? Link => process.Link;

    public long Scans { get; private set; }

    public Latency ScanTime { get; } = new();

    /// <summary>The task ends when the process has been left: at the pacer's end, or after a stop.</summary>
    public Task Start(ThreadPlacement placement, Notices notices, CancellationToken stop) =>
        Background.Start("adrcplc scan", () => Run(placement, notices, stop));

    /// <summary>Waits for a slot and scans it. False at the end. It allocates nothing.</summary>
    public bool Step(CancellationToken stop)
    {
        if (Link?.Mismatch is not null || pacer.WaitForSlot(stop) is not { } slot)
            return false;

        var start = pacer.Clock.Now;
        Execution.Scan(slot);
        ScanTime.Record(pacer.Clock.Now - start);
        Scans++;
        return true;
    }

    private void Run(ThreadPlacement placement, Notices notices, CancellationToken stop)
    {
        WarmUp.Run(Execution, pacer.Clock);
        process.Open();

        // After a fault in the scan itself nothing is trusted to write: the PLC's watchdog takes over.
        var isOrderly = false;
        try
        {
            placement.Apply(notices);
            while (Step(stop))
                continue;
            isOrderly = true;
        }
        finally
        {
            process.Close(isOrderly);
        }

        foreach (var check in Execution.Checks)
            check.Reach(pacer.Elapsed);
        if (Link?.Mismatch is { } mismatch)
            throw mismatch;
    }
}
