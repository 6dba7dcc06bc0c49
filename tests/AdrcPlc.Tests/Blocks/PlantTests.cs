using static System.FormattableString;
using static AdrcPlc.Tests.Support.Diagrams;

namespace AdrcPlc.Tests.Blocks;

internal sealed class PlantTests
{
    // The input steps from 0 to 1 in scan 1, and so has been held since t = 0.
    private const string Step = """
        cycle: 250ms
        blocks:
          it: { type: TransferFunction, in: BOOL_TO_REAL(TIME() > 0) }
        scenario: { duration: 10s }
        """;

    private static readonly (string Model, Func<double, double> Response)[] StepResponses =
    [
        ("num: [3], den: [2, 1]", t => 3 * (1 - Math.Exp(-t / 2))),
        ("num: [1], den: [1, 2, 1]", t => 1 - ((1 + t) * Math.Exp(-t))),
        ("num: [4], den: [1, 0, 4]", t => 1 - Math.Cos(2 * t)),
        ("num: [2], den: [1, 0]", t => 2 * t),
        ("num: [1], den: [1, 0, 0]", t => t * t / 2),
        ("num: [1], den: [1, 1, 0]", t => t - 1 + Math.Exp(-t)),
        ("num: [-1, 1], den: [1, 1]", t => t > 0 ? 1 - (2 * Math.Exp(-t)) : 0),
        ("num: [1, 0], den: [1, 1, 0]", t => 1 - Math.Exp(-t)),
        ("num: 5, den: 2", t => t > 0 ? 2.5 : 0),
        ("num: [1], den: [1e-6, 1.000001, 1]", t => t > 0 ? 1 - (Math.Exp(-t) / (1 - 1e-6)) : 0),
        ("num: [1], den: [1, 1], deadTime: 0.625", t => t > 0.75 ? 1 - Math.Exp(0.75 - t) : 0),
        ("num: [1], den: [1, 1], deadTime: 0.624", t => t > 0.5 ? 1 - Math.Exp(0.5 - t) : 0),
    ];

    [Test]
    public void ATransferFunctionIsExactAtTheSamplingInstants(
        [ValueSource(nameof(StepResponses))] (string Model, Func<double, double> Response) plant) =>
        Assert.That(
            Simulate(Step, $"blocks.it={{ {plant.Model} }}").Trace("it"),
            Is.EqualTo(Enumerable.Range(0, 40).Select(k => plant.Response(k / 4.0))).Within(1e-10));

    [Test]
    public void FourLagsAreExactWhateverTheirTimeScale([Values(1e-6, 1, 1e4)] double lag)
    {
        var trace = Simulate(
            Step,
            Invariant($"cycle={lag / 1000}"),
            Invariant($"scenario.duration={3.001 * lag}"),
            Invariant($"blocks.it={{ num: 1, den: [{lag} ** 4, 4 * {lag} ** 3, 6 * {lag} ** 2, 4 * {lag}, 1] }}"))
                .Trace("it");

        Assert.That(trace[3000], Is.EqualTo(1 - (13 * Math.Exp(-3))).Within(1e-12));
    }

    [Test]
    public void AChainOfLagsIsExactAtEveryOrder([Range(1, 16)] int order)
    {
        // (s + 1) to the order, whose step response is Erlang's distribution.
        var den = new long[order + 1];
        den[0] = 1;
        for (var k = 1; k <= order; k++)
            den[k] = den[k - 1] * (order + 1 - k) / k;

        Assert.That(
            Simulate(Step, $"blocks.it={{ num: 1, den: [{string.Join(", ", den)}] }}").Trace("it"),
            Is.EqualTo(Enumerable.Range(0, 40).Select(k => Erlang(k / 4.0))).Within(1e-10));

        double Erlang(double t) => 1 - Enumerable.Range(0, order)
            .Sum(n => Enumerable.Range(1, n).Aggregate(Math.Exp(-t), (term, i) => term * t / i));
    }

    [TestCase("num: [3], den: [1, 2, 1], deadTime: 1s", new[] { 6.0, 6, 6 })]
    [TestCase("num: [1, 3], den: [1, 1]", new[] { 6.0, 6, 6 })]
    [TestCase("num: [1], den: [1, 0]", new[] { 0, 0.5, 1 })]
    [TestCase("num: [1], den: [1, 0], initial: 7", new[] { 7, 7.5, 8 })]
    [TestCase("num: [1], den: [0.25 / LN(2), 1], initial: 10", new[] { 10.0, 6, 4 })]
    [TestCase("num: [1], den: [1, 0], in: 'MUX(4 * TIME(), 4, NaN, 4)'", new[] { 0, double.NaN, 1 })]
    [TestCase("num: [3], den: [1, 1], in: 'MUX(4 * TIME(), inf, 2, 2)'", new[] { double.NaN, 6, 6 })]
    public void StartsAtRestAndKeepsItsStateOverABadInput(string pins, double[] expected) =>
        Assert.That(
            Simulate(Step, "blocks.it.in=2", $"blocks.it={{ {pins} }}").Trace("it")[..3],
            Is.EqualTo(expected).Within(1e-12));

    [TestCase("num: [1, 0], den: [1]", "'num' has a higher power of s than 'den'")]
    [TestCase("num: [1], den: [0]", "'den' needs a coefficient that is not 0")]
    [TestCase("num: [], den: [1]", "'num' needs at least one number")]
    [TestCase("num: [1], den: [1, NaN]", "'den' must be finite")]
    [TestCase("num: [1], den: [1e-9, -1]", "the model overflows")]
    [TestCase("num: [1], den: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]", "the limit is 16")]
    [TestCase("num: [1], den: [1], deadTime: 30d", "the limit is 1,000,000")]
    public void RefusesAModelThatCannotRun(string pins, string cause) =>
        Assert.That(FaultsIn(Step, $"blocks.it={{ {pins} }}").Single(), Does.Contain(cause));

    [TestCase("num: [0,5], den: [1, 1]", "if that is from a decimal comma")]
    [TestCase("num: [1], den: [1], initial: 3", "'initial' has no effect")]
    public void WarnsOfAModelThatIsProbablyNotMeant(string pins, string warning) =>
        Assert.That(Parse(Step, $"blocks.it={{ {pins} }}").Warnings.Single(), Does.Contain(warning));

    [Test]
    public void TheBuckConverterIsRidleysTransferFunction()
    {
        var traces = Simulate("""
            cycle: 10us
            blocks:
              current: SEL(TIME() > 0, 1, 3)
              buck: { type: BuckConverter, in: current }
              ridley:
                type: TransferFunction
                in: current
                num: [75.85469929947762 * 0.01 * 20e-6, 75.85469929947762]
                den:
                  - 75.85469929947762 * 20e-6 / 314159.2653589793 ** 2
                  - 75.85469929947762 * 20e-6 / 314159.2653589793 + 1 / 314159.2653589793 ** 2
                  - 75.85469929947762 * 20e-6 + 1 / 314159.2653589793
                  - 1
            scenario: { duration: 5ms }
            """).Traces("buck", "ridley");

        Assert.That(traces[0][0], Is.EqualTo(75.8547).Within(1e-4));
        Assert.That(traces[0], Is.EqualTo(traces[1]).Within(1e-8));
    }

    [Test]
    public void NoiseIsWhiteAndGaussian()
    {
        var noise = Noise(seed: 7, count: 100_000);

        Assert.That(noise.Average(), Is.Zero.Within(0.01));
        Assert.That(noise.Average(x => x * x), Is.EqualTo(1).Within(0.015));
        Assert.That(noise.Average(x => Math.Pow(x, 4)), Is.EqualTo(3).Within(0.1));
        Assert.That(noise.Zip(noise.Skip(1), (a, b) => a * b).Average(), Is.Zero.Within(0.01));
    }

    // Worked out apart from this code, from the published SplitMix64 and the polar method.
    [Test]
    public void ASeedGivesTheSameNoiseInEveryRelease()
    {
        var noise = Noise(seed: 1, count: 1_000);
        double[] first = [0.42945220538400686, 1.5857725335739927, 0.4564552075888475, -0.05392224341748633];

        Assert.That(noise[..4], Is.EqualTo(first).Within(1e-14));
        Assert.That(noise[^1], Is.EqualTo(-0.3388285625873574).Within(1e-14));
    }

    private static double[] Noise(int seed, int count) =>
        Simulate("cycle: 1", $"blocks.it={{ type: Noise, sigma: 1, seed: {seed} }}", $"scenario.duration={count}")
            .Trace("it");
}
