using AdrcPlc.Blocks;
using AdrcPlc.Cli.Results;
using AdrcPlc.Hmi.Reporting;
using AdrcPlc.Runtime;
using Microsoft.Extensions.Configuration;

namespace AdrcPlc.Cli;

/// <summary>
/// A short simulation spends nearly all its time being compiled to machine code. So a second core runs ahead through a
/// tiny diagram, while the first is still busy with the command line and with YAML.
/// </summary>
internal static class Rehearsal
{
    private static readonly string[] Settings =
    [
        "cycle=1", "inputs.y.simulated=lag", "inputs.r.value=0", "outputs.u.from=limit",
        "blocks.adrc.type=Adrc", "blocks.adrc.r=r", "blocks.adrc.y=y", "blocks.adrc.uApplied=u", "blocks.adrc.b0=1",
        "blocks.adrc.settlingTime=20", "blocks.limit.type=Limiter", "blocks.limit.in=adrc",
        "plant.lag.type=Lag", "plant.lag.in=u", "plant.lag.timeConstant=1", "loops.a.pv=y", "loops.a.sp=r",
        "loops.a.op=u",
        "scenario.duration=40", "scenario.events.at=20", "scenario.events.set.r=1",
        "scenario.expect.that=ABS(y - PREV(y)) < 9",
    ];

    public static void StartFor(string[] arguments)
    {
        if (arguments is ["sim", ..] && Environment.ProcessorCount > 1)
            new Thread(() => Run(TextWriter.Null)) { IsBackground = true }.Start();
    }

    public static void Run(TextWriter writer)
    {
        var layers = Settings.Aggregate(
            (IConfigurationBuilder)new ConfigurationBuilder(), DiagramConfiguration.AddDiagramSetting);
        var summary = new Summary(new Simulation(Diagram.Load(layers.Build(), StandardBlocks.Catalog)));
        summary.Simulation.Run();
        TextSummary.Write(summary, writer);
    }
}
