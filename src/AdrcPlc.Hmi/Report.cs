using AdrcPlc.Hmi.Reporting;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Model;

namespace AdrcPlc.Hmi;

/// <summary>Records a simulation in bounded memory, and writes it as one HTML file that works offline.</summary>
public sealed class Report
{
    private readonly Summary _summary;
    private readonly Charts _charts;

    /// <summary>Starts to record.</summary>
    /// <exception cref="ArgumentException">The simulation has already run a scan.</exception>
    public Report(Simulation simulation)
        : this(simulation, [])
    {
    }

    internal Report(Simulation simulation, IReadOnlyList<Address> alsoPlotted)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        if (simulation.Scans > 0)
            throw new ArgumentException("A report must be made before the first scan.", nameof(simulation));

        _summary = new Summary(simulation);
        _charts = simulation.Attach(new Charts(simulation, alsoPlotted));
    }

    /// <summary>Writes what has run so far. The page declares itself as UTF-8.</summary>
    public void Write(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ReportPage.Write(writer, _summary, _charts);
    }
}
