using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Measuring;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Hmi.Reporting;

/// <summary>
/// A run in words and tables, the same for the terminal and the report. Make it before the first scan.
/// </summary>
internal sealed class Summary(Simulation simulation)
{
    public Simulation Simulation => simulation;

    public RunFigures Figures { get; } = simulation.Measure();

    public Verdicts Verdicts { get; } = new(simulation.Checks, simulation.Diagram.Cycle);

    public string Extent =>
        $"{Time(simulation.Scans)} in {Show.Count(simulation.Scans, "scan")} of {Time(1)}"
        + (simulation.Scenario.Scans is { } all && simulation.Scans < all
            ? $", stopped short of {Time(all)}"
            : "");

    /// <summary>What only the run could show to be wrong.</summary>
    public IEnumerable<string> Warnings =>
        from refusal in Figures.Refusals
        let message = $"{refusal.Block} refused its parameters at {Time(refusal.Scan)}, and kept the last good ones"
        select new Diagnostic(Severity.Warning, refusal.Block.Place, message).ToString();

    public IEnumerable<Table> Tables =>
        Figures.Loops.SelectMany(TablesOf)
            .Append(Verdicts.Table)
            .Where(table => table.Rows.Count > 0)
            .Select(table => table.WithoutEmptyColumns());

    private static string Amount(double value, string unit, int digits) =>
        $"{Show.Number(value, digits)} {unit}".TrimEnd();

    private string Time(long scans) => Show.Time(scans * simulation.Diagram.Cycle);

    private Table[] TablesOf(LoopMeter loop)
    {
        string Title(string what, int count) =>
            $"Loop {loop.Loop.Name}: {what}"
            + (count == LoopMeter.MostFigures && loop.Unlisted > 0 ? $" (the first {count})" : "");

        return
        [
            new(
                Title("setpoint steps", loop.Steps.Count),
                ["at", "step", "settling time", "overshoot", "settled means"],
                [.. loop.Steps.Select(step => RowOf(step, loop.PvUnit))]),
            new(
                Title("mode switches and retunings", loop.Transfers.Count),
                ["at", "change", "jump in output", "usual move in automatic"],
                [
                    .. loop.Transfers.Select(transfer => new Row(
                        Time(transfer.Scan), transfer.Cause, Amount(transfer.Jump, loop.OpUnit, 3),
                        Amount(transfer.UsualMove, loop.OpUnit, 2))),
                ]),
        ];
    }

    private Row RowOf(StepResponse step, string unit)
    {
        var size = $"{Show.Number(step.From, 6)} to {Amount(step.To, unit, 6)}";
        return step.IsInManual
            ? new Row(Time(step.Scan), size, "in manual", "", "")
            : new Row(
                Time(step.Scan),
                size,
                step.SettlingScans is { } scans ? Time(scans) : "not settled",
                $"{Show.Number(Math.Round(step.OvershootPercent, 1))} %",
                $"within {Amount(step.Band, unit, 2)}"
                    + (step.AveragedScans > 1 ? $", mean of {step.AveragedScans} scans" : ""));
    }
}
