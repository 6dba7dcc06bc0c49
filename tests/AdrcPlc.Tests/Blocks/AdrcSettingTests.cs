using System.Numerics;
using AdrcPlc.Blocks.Control;
using static AdrcPlc.Tests.Support.Diagrams;

namespace AdrcPlc.Tests.Blocks;

internal sealed class AdrcSettingTests
{
    private const string Loop = """
        cycle: 100ms
        inputs: { y: { simulated: process } }
        outputs: { u: { from: adrc } }
        blocks: { adrc: { type: Adrc, r: 1, y: y, uApplied: u, b0: 1, settlingTime: 2s, transferTime: 0 } }
        plant: { process: { type: TransferFunction, in: u, num: [1], den: [1, 0] } }
        scenario: { duration: 5s }
        """;

    [Test]
    public void BandwidthsAreTheSameTuningInOtherTerms() => Assert.That(
        Simulate(Loop, "blocks.adrc={ settlingTime: null, bandwidth: 2, observerBandwidth: 6 }").Trace("u"),
        Is.EqualTo(Simulate(Loop, "blocks.adrc.kEso=3").Trace("u")).Within(1e-12));

    [TestCase("bandwidth: 2", "give one of them")]
    [TestCase("kEso: 2, observerBandwidth: 2", "give one of them")]
    [TestCase("settlingTime: null", "needs 'settlingTime'")]
    public void OneOfEachPairIsGiven(string pins, string fault) =>
        Assert.That(FaultsIn(Loop, $"blocks.adrc={{ {pins} }}"), Has.One.Contains(fault));

    [Test]
    public void ThePinThatIsNotInUseCannotBeWritten() =>
        Assert.That(() => Simulate(Loop).Write("adrc.bandwidth", 1), Throws.ArgumentException);

    [Test]
    public void DiscreteGainsPutThePolesExactlyInPlace([Values(1, 2)] int order)
    {
        var error = Simulate(
                Loop, $"blocks.adrc={{ order: {order}, gains: discrete, settlingTime: 0.5s }}",
                $"plant.process.den=[1, 0{(order == 2 ? ", 0" : "")}]")
            .Trace("y").Select(y => 1 - y).ToArray();
        var pole = Math.Exp(-(order == 1 ? 4 : 6) / 0.5 * 0.1);

        // (z − pole) to the order must annul the error.
        for (var i = 0; i < order; i++)
            error = [.. error.Skip(1).Zip(error, (next, last) => next - (pole * last))];

        Assert.That(error, Has.All.EqualTo(0).Within(1e-12));
    }

    [Test]
    public void AHalfGainObserverHasThePolesOfHalvedGains([Values(1, 2)] int order)
    {
        var tuning = new AdrcTuning(1, SettlingTime: order == 1 ? 4 : 6, KEso: 5) { HalfGainObserver = true };
        var gains = new AdrcGains(order, AdrcForm.Standard, tuning, cycle: 0.1);
        var pair = Complex.Exp(new Complex(-1, order == 1 ? 1 : Math.Sqrt(3)) * 5 / 2 * 0.1);

        // The sums of the first three powers of the poles decide them.
        AdrcPlc.Blocks.Control.Vector[] power = [new(1, 0, 0), new(0, order - 1, 0), new(0, 0, 1)];
        for (var n = 1; n <= 3; n++)
        {
            power = Array.ConvertAll(power, column => column + gains.Change(column, ua: 0, y: 0));
            var sum = (2 * Complex.Pow(pair, n).Real) + (order == 2 ? Math.Pow(pair.Magnitude, n) : 0);
            Assert.That(power[0].Y + power[1].Dy + power[2].F, Is.EqualTo(sum).Within(1e-12));
        }
    }

    [Test]
    public void WithTheTrueDeadTimeTheObserverSeesNoDisturbance([Values("1s", "0")] string deadTime)
    {
        var estimate = Simulate(Loop, "plant.process.deadTime=1s", $"blocks.adrc.deadTime={deadTime}")
            .Trace("adrc.fHat");

        Assert.That(estimate.Max(Math.Abs), deadTime == "0" ? Is.GreaterThan(1) : Is.LessThan(1e-12));
    }

    [Test]
    public void TheShortPathKnowsOfDeadTimeToo()
    {
        var adrc = new AdrcController(1, 0.1, new AdrcTuning(1, 5), AdrcForm.LagReduced, deadCycles: 3);
        var u = 1.0;

        for (var y = 0.0; y < 2; y += 0.1)
        {
            var prepared = adrc.Prepare(3, u).For(y);
            Assert.That(u = adrc.Update(3, y, u), Is.EqualTo(prepared).Within(1e-12));
        }
    }
}
