using AdrcPlc.Blocks;
using AdrcPlc.Runtime;
using BenchmarkDotNet.Attributes;

namespace AdrcPlc.Benchmarks;

/// <summary>From a file to a simulation that is ready to scan. Linear loading gives a ratio near 10.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class Loading
{
    private string _small = "", _large = "";

    [GlobalSetup]
    public void WriteFiles() => (_small, _large) = (WriteLoops(1_000), WriteLoops(10_000));

    [GlobalCleanup]
    public void DeleteFiles() => Array.ForEach([_small, _large], File.Delete);

    [Benchmark(Baseline = true)]
    public Simulation OneThousandLoops() => new(Diagram.Load(_small, StandardBlocks.Catalog));

    [Benchmark]
    public Simulation TenThousandLoops() => new(Diagram.Load(_large, StandardBlocks.Catalog));

    private static string WriteLoops(int count)
    {
        IEnumerable<string> Each(Func<int, string> entry) => Enumerable.Range(0, count).Select(i => $"  {entry(i)}");

        var path = Path.GetTempFileName();
        File.WriteAllLines(path,
        [
            "cycle: 10ms",
            "inputs:",
            .. Each(i => $"y{i}: {{ simulated: lag{i} }}"),
            "outputs:",
            .. Each(i => $"u{i}: {{ from: limit{i} }}"),
            "blocks:",
            .. Each(i => $"adrc{i}: {{ type: Adrc, r: 1, y: y{i}, b0: 1, settlingTime: 1s, uApplied: u{i} }}"),
            .. Each(i => $"limit{i}: {{ type: Limiter, in: adrc{i}, min: -5, max: 5, rateUp: 10, uApplied: u{i} }}"),
            "plant:",
            .. Each(i => $"lag{i}: {{ type: TransferFunction, in: u{i}, num: [1], den: [1, 1] }}"),
        ]);
        return path;
    }
}
