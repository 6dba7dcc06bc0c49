using AdrcPlc.Blocks.Control;

namespace AdrcPlc.Tests.Blocks;

/// <summary>The C# classes, with no runtime.</summary>
internal sealed class AdrcControllerTests
{
    private const double Cycle = 0.01;

    // ω = 4 at order 1, so the law at rest is ua + 2·(r − y).
    private static readonly AdrcTuning Tuning = new(B0: 2, SettlingTime: 1);

    [Test]
    public void ThePapersLawStartsWithAJumpOfKpOverB0TimesTheError([Values] AdrcForm form) =>
        Assert.That(
            new AdrcController(1, Cycle, Tuning with { TransferTime = 0 }, form).Update(r: 8, y: 5, uApplied: 1),
            Is.EqualTo(7).Within(1e-12));

    [Test]
    public void TheOffsetTakesUpThatJumpAndFadesWithTheLoop([Values] AdrcForm form)
    {
        var adrc = new AdrcController(1, Cycle, Tuning, form);

        var outputs = Enumerable.Range(0, 50).Select(_ => adrc.Update(r: 8, y: 5, uApplied: 1)).ToArray();

        Assert.That(
            outputs, Is.EqualTo(Enumerable.Range(0, 50).Select(k => 7 - (6 * Math.Exp(-4 * Cycle * k)))).Within(1e-12));
    }

    [Test]
    public void ASetpointStepInAutomaticIsNotSoftened()
    {
        var adrc = new AdrcController(1, Cycle, Tuning);
        adrc.Update(r: 5, y: 5, uApplied: 1);

        Assert.That(adrc.Update(r: 8, y: 5, uApplied: 1), Is.EqualTo(7).Within(1e-12));
    }

    [Test]
    public void AtRestThePapersRetuningAloneIsBumpless([Values(1, 2)] int order, [Values] AdrcForm form)
    {
        var adrc = new AdrcController(order, Cycle, Tuning with { TransferTime = 0 }, form);
        adrc.Update(r: 5, y: 5, uApplied: 1);

        Assert.That(adrc.TryRetune(new AdrcTuning(B0: 7, SettlingTime: 3, KEso: 9) { TransferTime = 0 }));
        Assert.That(adrc.Update(r: 5, y: 5, uApplied: 1), Is.EqualTo(1).Within(1e-12));
        Assert.That(new[] { adrc.YHat, adrc.DyHat, adrc.FHat }, Is.EqualTo(new double[] { 5, 0, -7 }).Within(1e-11));
    }

    [Test]
    public void TheSignOfB0ChangesOnlyWhileNotActive()
    {
        var adrc = new AdrcController(1, Cycle, Tuning);
        adrc.Update(5, 5, 1);
        Assert.That((adrc.TryRetune(Tuning with { B0 = -2 }), adrc.Tuning), Is.EqualTo((false, Tuning)));

        adrc.Enable = false;
        adrc.Update(5, 5, 1);
        Assert.That((adrc.TryRetune(Tuning with { B0 = -2 }), adrc.FHat), Is.EqualTo((true, 2.0)));
    }

    [Test]
    public void EstimatesAreZeroBeforeTheObserverStartsAndStayWhenItStops()
    {
        var adrc = new AdrcController(1, Cycle, Tuning) { Enable = false, Observe = false };
        Assert.That((adrc.Update(0, 5, 1), adrc.YHat, adrc.FHat), Is.EqualTo((1.0, 0.0, 0.0)));

        adrc.Observe = true;
        adrc.Update(0, 5, 1);
        adrc.Observe = false;
        adrc.Update(0, 9, 3);
        adrc.TryRetune(Tuning with { B0 = 4 });
        Assert.That(new[] { adrc.YHat, adrc.FHat }, Is.EqualTo(new double[] { 5, -2 }).Within(1e-12));
    }

    [Test]
    public void ABadUAppliedHoldsTheLastOutputAndIsNeverTakenForZero()
    {
        var adrc = new AdrcController(1, Cycle, Tuning);

        Assert.That(
            new[] { double.NaN, 3, double.NaN }.Select(ua => adrc.Update(8, 5, ua)).ToArray(),
            Is.EqualTo([double.NaN, 3, 3]));
    }

    [Test]
    public void AMeasurementThatOverflowsTheStateCountsAsBad([Values] AdrcForm form)
    {
        var adrc = new AdrcController(2, Cycle, Tuning, form);

        var outputs = new[] { 5, double.MaxValue, 5, 5 }.Select(y => adrc.Update(5, y, 1)).ToArray();

        Assert.That(outputs, Has.All.EqualTo(1).Within(1e-9));
        Assert.That(adrc.IsActive);
    }

    [Test]
    public void AWildMeasurementLeavesNoSteadyErrorInTheIncrementalForm([Values] AdrcForm form)
    {
        var adrc = new IncrementalAdrcController(1, Cycle, Tuning, form);
        var limiter = new Limiter(Cycle, min: 0, max: 10);
        double y = 0, u = 0;
        for (var k = 0; k < 4000; k++)
        {
            u = limiter.Add(adrc.Update(8, k == 100 ? 1e20 : y, u), u);
            y += Cycle * ((2 * u) - y);
        }

        Assert.That(y, Is.EqualTo(8).Within(1e-9));
    }

    [Test]
    public void ThePreparedOutputIsThatOfTheUpdate(
        [Values(1, 2)] int order, [Values] AdrcForm form, [Values(0, 0.3)] double transferTime)
    {
        var adrc = new AdrcController(order, Cycle, Tuning with { TransferTime = transferTime }, form);
        var random = new Random(1);
        double Sometimes(double value) => random.Next(12) == 0 ? double.NaN : value;
        for (var k = 0; k < 1000; k++)
        {
            (adrc.Enable, adrc.Observe) = (random.Next(8) > 0, random.Next(2) > 0);
            if (random.Next(20) == 0)
                adrc.TryRetune(adrc.Tuning with { B0 = 1 + random.NextDouble() });
            var (r, y, ua) = (Sometimes(1), Sometimes(random.NextDouble()), Sometimes(random.NextDouble()));

            var early = adrc.Prepare(r, ua).For(y);

            Assert.That(early, Is.EqualTo(adrc.Update(r, y, ua)).Within(1e-9), $"update {k}");
        }
    }

    [TestCase(3, 0.01, 1, 1)]
    [TestCase(1, 0, 1, 1)]
    [TestCase(1, 0.01, 0, 1)]
    [TestCase(1, 0.01, 1, double.NaN)]
    public void RefusesToBeMadeOutOfRange(int order, double cycle, double b0, double settlingTime) => Assert.That(
        () => new AdrcController(
            order, cycle, new AdrcTuning(b0, settlingTime)), Throws.InstanceOf<ArgumentOutOfRangeException>());
}
