using System.CommandLine;
using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Driver;
using AdrcPlc.Cli.Results;
using AdrcPlc.Cli.Running;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.RealTime;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands;

internal sealed class RunCommand : DiagramCommand
{
    private readonly RunOptions _options = new();
    private readonly CancellationToken _stop;

    public RunCommand(Streams streams, CancellationToken stop)
        : base("run", "Run a diagram in real time, against its PLC or its simulated plant.", streams)
    {
        _stop = stop;
        this.AddOptions(_options.All);
    }

    protected override ExitStatus Run(ParseResult call)
    {
        var plan = _options.Read(call);
        var diagram = Load(call);
        var notices = new Notices();
        var run = Prepare(diagram, plan, notices);
        var recorded = FindRecorded(diagram, plan);

        using var files = new OutputFiles([plan.CsvPath], diagram.Files, Streams);
        var csv = plan.CsvPath is null
            ? null
            : run.Execution.Attach(new LiveCsv(files.Start(plan.CsvPath), run.Execution.Scanner, recorded, notices));
        var monitor = new RunMonitor(run, notices, Streams);
        var scan = run.Start(plan.Placement, notices, _stop);
        monitor.Watch(scan);
        csv?.Finish();
        monitor.LogNotices();
        scan.GetAwaiter().GetResult();
        if (csv?.Failure is null)
            files.Finish();

        var summary = new RunSummary(run, csv);
        if (plan.AsJson)
            summary.WriteJson(Streams.Output);
        else
            summary.WriteText(plan.CsvPath == OutputFiles.StandardOutput ? Streams.Error : Streams.Output);
        return summary.HasPassed ? ExitStatus.Done : ExitStatus.Failed;
    }

    private LiveRun Prepare(Diagram diagram, RunPlan plan, Notices notices)
    {
        var pacer = new Pacer(SystemClock.Best, plan.PeriodOf(diagram), diagram.Watchdog, plan.SlotsOf(diagram));
        if (plan.IsSimulated)
        {
            var events = plan.FollowsScenario ? diagram.Scenario : Scenario.None;
            return new LiveRun(diagram, events, new SimulatedProcess(), pacer);
        }

        var map = IoMap.Of(diagram, "; or add --simulate");
        var diagnostics = new Diagnostics();
        PlcReadiness.Check(diagram, diagnostics);
        var scenario = plan.FollowsScenario ? PlcReadiness.ScenarioOf(diagram, diagnostics) : Scenario.None;
        diagnostics.Report(Streams);
        var plc = new AdsProcess(map, () => new AdsClient(map.Settings), pacer, notices);
        return new LiveRun(diagram, scenario, plc, pacer);
    }

    private List<CsvColumn> FindRecorded(Diagram diagram, RunPlan plan)
    {
        var recorded = CsvColumn.Find(plan.Recorded, diagram);
        if (!plan.IsSimulated && recorded.Find(column => column.Address.Element.Zone == Zone.Plant) is { } absent)
            throw new CommandException($"cannot record {Show.Quote(absent.Name)}: 'plant' runs only with --simulate");
        if (recorded.Count > 0 && plan.CsvPath is null)
            Streams.Log.Warning("adrcplc: warning: --record has no effect without --csv");
        return recorded;
    }
}
