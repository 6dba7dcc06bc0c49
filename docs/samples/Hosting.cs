using AdrcPlc.Blocks;
using AdrcPlc.Hmi;
using AdrcPlc.Runtime;
using Microsoft.Extensions.Configuration;

namespace Samples;

public static class Hosting
{
    public static double RunWithOwnBlock(string diagramPath, string reportPath)
    {
        var layers = new ConfigurationBuilder()
            .AddDiagramFile(diagramPath)
            .AddDiagramSetting("blocks.peak={ type: PeakHold, in: ipeak }")
            .Build();
        var diagram = Diagram.Load(layers, StandardBlocks.Catalog.With<PeakHoldBlock>());

        var simulation = new Simulation(diagram);
        var report = new Report(simulation);
        simulation.Run();

        using var file = File.CreateText(reportPath);
        report.Write(file);
        return simulation.Read("peak");
    }
}
