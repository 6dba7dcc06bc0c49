using AdrcPlc.Hmi;
using AdrcPlc.Hmi.Reporting;
using AdrcPlc.Runtime.Text;
using AdrcPlc.Tuning;
using AdrcPlc.Tuning.Design;

namespace AdrcPlc.Cli.Results;

/// <summary>The data and the fit, and what ADRC and the PI make of a setpoint step and of a load.</summary>
internal static class TuningReport
{
    public static void Write(TuningSummary summary, TextWriter writer)
    {
        var loop = summary.Loop;
        var body = Markup.Of($"""
            {ReportDocument.Chart("The test, and the model")}
            <p class="note">{string.Join("; ", summary.Notes)}</p>
            {summary.Tables.Select(ReportDocument.Section)}
            <p><strong>{summary.Verdict}</strong></p>
            <p class="note">Both meet the same demands on peak sensitivity and noise, and stay stable with gain and dead
            time 30 % off. The simulations have no limits on the output.</p>
            {ReportDocument.Chart($"A setpoint step of {Show.Number(loop.SetpointStep)}")}
            {ReportDocument.Chart($"A load of {Show.Number(loop.LoadStep)} at the plant's input")}
            """);
        Plot[] plots =
        [
            FitOf(loop),
            ResponsesOf(loop, loop.SetpointStep, 0, each => each.SettlingTime),
            ResponsesOf(loop, 0, loop.LoadStep, each => each.RecoveryTime),
        ];
        var lead = Markup.Of($"The model: {summary.ModelInWords}.");
        ReportDocument.Write(
            writer, $"Tuning from {summary.Title}", lead, loop.Warnings, body, new PlotData("s", 0, [], plots));
    }

    private static Plot FitOf(TunedLoop loop)
    {
        var (test, u) = (loop.Test, loop.Test.U);
        var fit = loop.Model.Predict(u, test.Y.Times);
        PlotPanel[] panels =
        [
            new("y", test.OutputColumn?.Unit ?? "",
            [
                PlotLine.Thinned("recorded", LineRole.Recorded, test.Y.Times, test.Y.Values),
                PlotLine.Thinned("model", LineRole.Measurement, test.Y.Times, fit),
            ]),
            new("u", test.InputColumn?.Unit ?? "",
                [PlotLine.Thinned("u", LineRole.Output, [.. u.Times, test.End], [.. u.Values, u.Values[^1]])]),
        ];
        return new Plot([], panels, test.End);
    }

    private static Plot ResponsesOf(TunedLoop loop, double setpoint, double load, Func<Performance, double> timeOf)
    {
        var cycle = loop.Controller.Cycle;
        var end = 1.5 * Math.Clamp(timeOf(loop.Pi ?? loop.Adrc), timeOf(loop.Adrc), 3 * timeOf(loop.Adrc));
        double[] times = [.. Enumerable.Range(0, 2 + (int)(end / cycle)).Select(scan => scan * cycle)];
        (string Name, LineRole Role, Performance? Tuned)[] rivals =
            [("ADRC", LineRole.Measurement, loop.Adrc), ("PI", LineRole.Rival, loop.Pi)];
        var runs = rivals.Where(each => each.Tuned is not null)
            .Select(each => (each.Name, each.Role, Run: each.Tuned!.Loop.Simulate(setpoint, load, times.Length)))
            .ToList();
        PlotPanel[] panels =
        [
            new("change in y", loop.Test.OutputColumn?.Unit ?? "",
                [.. runs.Select(each => PlotLine.Thinned(each.Name, each.Role, times, each.Run.Y))]),
            new("change in u", loop.Test.InputColumn?.Unit ?? "",
                [.. runs.Select(each => PlotLine.Thinned(each.Name, each.Role, times, each.Run.U))]),
        ];
        return new Plot([], panels, end);
    }
}
