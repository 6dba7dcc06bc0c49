using AdrcPlc.Blocks.Control;
using BenchmarkDotNet.Attributes;

namespace AdrcPlc.Benchmarks;

/// <summary>
/// From a measurement to the output, at order 2. Each y hangs on the last u, so no two calls overlap.
/// </summary>
public class ShortPath
{
    private const int Calls = 1_000;

    private readonly AdrcController _standard = new(2, 0.01, new AdrcTuning(1e6, 1));
    private readonly AdrcController _lagReduced = new(2, 0.01, new AdrcTuning(1e6, 1), AdrcForm.LagReduced);

    [Benchmark(Baseline = true, OperationsPerInvoke = Calls)]
    public double StandardUpdate() => Chain(_standard);

    [Benchmark(OperationsPerInvoke = Calls)]
    public double LagReducedUpdate() => Chain(_lagReduced);

    [Benchmark(OperationsPerInvoke = Calls)]
    public double LagReducedPrepared()
    {
        var (prepared, u) = (_lagReduced.Prepare(1, _lagReduced.Update(1, 0, 0)), 0.0);
        for (var i = 0; i < Calls; i++)
            u = prepared.For(u);
        return u;
    }

    private static double Chain(AdrcController controller)
    {
        var u = 0.0;
        for (var i = 0; i < Calls; i++)
            u = controller.Update(1, u, 0);
        return u;
    }
}
