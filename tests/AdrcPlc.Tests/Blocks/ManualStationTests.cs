using static AdrcPlc.Tests.Support.Diagrams;

namespace AdrcPlc.Tests.Blocks;

internal sealed class ManualStationTests
{
    // In automatic the output would go 10, 11, 12, ...
    private const string Bench = """
        cycle: 1s
        outputs: { out: { from: station, initial: 2 } }
        blocks:
          station: { type: ManualStation, in: 10 + TIME(), min: 0, max: 5, uApplied: out }
        scenario: { duration: 5s }
        """;

    [TestCase("{}", "[]", new[] { 2, 2, 2, 2, 2 }, TestName = "StartsInManualWhereTheActuatorIs")]
    [TestCase(
        "{ in: NaN }",
        "{ at: 2, set: { station.manual: 9 } }",
        new[] { 2, 2, 5, 5, 5 },
        TestName = "TakesAndClampsAWrittenValue")]
    [TestCase("{ manual: 4 }", "[]", new[] { 4, 4, 4, 4, 4 }, TestName = "TakesALiteralInScanZeroOfASimulation")]
    [TestCase(
        "{}", "{ at: 2, set: { station.manual: NaN } }", new[] { 2, 2, 2, 2, 2 }, TestName = "IgnoresABadManualValue")]
    [TestCase(
        "{ auto: TIME() < 2 }",
        "{ at: 1, set: { station.manual: 1 } }",
        new[] { 10, 11, 11, 11, 11 },
        TestName = "ForgetsWhatWasWrittenInAutomatic")]
    [TestCase(
        "{ auto: TIME() < 2 }",
        "{ at: 2, set: { station.manual: 1 } }",
        new[] { 10, 11, 1, 1, 1 },
        TestName = "TakesAValueInTheScanOfTheSwitch")]
    [TestCase(
        "{ manual: 'MUX(TIME(), 4, 4, 3, 3, 1)' }",
        "[]",
        new[] { 2, 2, 3, 3, 1 },
        TestName = "TakesAWireOnlyWhenItChanges")]
    [TestCase(
        "{ manual: 'MUX(TIME(), NaN, 4, NaN, 4, 1)' }",
        "[]",
        new[] { 2, 2, 2, 2, 1 },
        TestName = "AWireThatRecoversHasNotChanged")]
    [TestCase(
        "{}",
        "[{ at: 1, force: { out: 7 } }, { at: 3, release: out }]",
        new[] { 2, 7, 7, 7, 7 },
        TestName = "PicksUpAfterAForce")]
    [TestCase(
        "{ auto: true, in: 'MUX(TIME(), 1, NaN, inf, 3, 4)' }",
        "[]",
        new[] { 1, 1, 1, 3, 4 },
        TestName = "HoldsOnABadInput")]
    public void Drives(string pins, string events, int[] expected) =>
        Assert.That(
            Simulate(Bench, $"blocks.station={pins}", $"scenario.events={events}").Trace("out"), Is.EqualTo(expected));

    [Test]
    public void AnUnwiredManualShowsThePresentValue() =>
        Assert.That(
            Simulate(Bench, "blocks.station.auto=TIME() < 2").Trace("station.manual"),
            Is.EqualTo([10, 11, 11, 11, 11]));

    [Test]
    public void HoldsItsValueWhileALimiterRampsToIt() => Assert.That(
        Simulate(
            Bench,
            "blocks.station.manual=5",
            "blocks.ramp={ type: Limiter, in: station, rateUp: 1, uApplied: out }",
            "outputs.out.from=ramp")
            .Trace("out"),
        Is.EqualTo([3, 4, 5, 5, 5]));

    [Test]
    public void StaysWhereAnInterlockOfOneScanLeftTheActuator() => Assert.That(
        Simulate(Bench, "blocks.trip=TIME() = 1", "blocks.station.track=trip", "outputs.out.from=SEL(trip, station, 0)")
            .Trace("out"),
        Is.EqualTo([2, 0, 0, 0, 0]));

    [Test]
    public void ATransferTimeFadesFromTheActuatorToTheSource() => Assert.That(
        Simulate(Bench, "blocks.station={ in: 10, auto: TIME() >= 1, transferTime: 1 / LN(2) }").Trace("out"),
        Is.EqualTo(new double[] { 2, 2, 6, 8, 9 }).Within(1e-12));

    [Test]
    public void ATransferTimeAlsoSoftensAStartAndARelease() => Assert.That(
        Simulate(
            Bench,
            "blocks.station={ in: 10, auto: true, transferTime: 1 / LN(2) }",
            "scenario.events=[{ at: 2, force: { out: 0 } }, { at: 3, release: out }]").Trace("out"),
        Is.EqualTo(new double[] { 2, 6, 0, 0, 5 }).Within(1e-12));
}
