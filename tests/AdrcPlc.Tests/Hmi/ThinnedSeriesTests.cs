using AdrcPlc.Hmi.Reporting;
using CsCheck;

namespace AdrcPlc.Tests.Hmi;

internal sealed class ThinnedSeriesTests
{
    [Test]
    public void AShortRunIsKeptWhole()
    {
        double[] values = [3, 1, 4, 1, 5, double.NaN, 2, 6];

        Assert.That(Thin(values, bucketPairs: 2), Is.EqualTo(values.Select((value, scan) => new Sample(scan, value))));
    }

    [Test]
    public void ALevelStretchKeepsOnlyItsEnds() =>
        Assert.That(
            Thin([1, 1, 1, 1, 2, 2, 2], bucketPairs: 8).Select(sample => sample.Scan), Is.EqualTo([0, 3, 4, 6]));

    [Test]
    public void SpikesAndGapsOfOneScanSurviveInBoundedSpace() => Gen.Int[0, 49_997].ForAll(100, at =>
    {
        var values = Enumerable.Range(0, 50_000).Select(scan => Math.Sin(scan)).ToArray();
        (values[at], values[at + 1], values[at + 2]) = (9, double.NaN, -9);

        var samples = Thin(values, bucketPairs: 16);

        Assert.That(samples, Is.SupersetOf(new Sample[] { new(at, 9), new(at + 1, double.NaN), new(at + 2, -9) }));
        Assert.That(samples, Has.Count.AtMost(4 * 32).And.Ordered.By(nameof(Sample.Scan)));
    });

    private static List<Sample> Thin(double[] values, int bucketPairs)
    {
        var series = new ThinnedSeries(bucketPairs);
        Array.ForEach(values, series.Add);
        return series.Samples();
    }
}
