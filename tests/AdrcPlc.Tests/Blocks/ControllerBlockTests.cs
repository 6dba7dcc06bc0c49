using AdrcPlc.Runtime;
using static AdrcPlc.Tests.Support.Diagrams;

namespace AdrcPlc.Tests.Blocks;

internal sealed class ControllerBlockTests
{
    private const string Pi = """
        cycle: 1s
        blocks:
          pi: { type: IncrementalPi, kp: 2, ti: 4s, r: 10, y: 'MUX(TIME(), 6, 8, 8, 9)' }
        scenario: { duration: 4s }
        """;

    [TestCase("enable=true", new[] { 2, -3, 1, -1.5 })]
    [TestCase("enable=TIME() >= 1", new[] { 0, -3, 1, -1.5 })]
    [TestCase("y=MUX(TIME(), 6, NaN, 8, 9)", new[] { 2, 0, 1, -1.5 })]
    public void PiStepsByTheChangeOfTheErrorAndItsShareOfTheIntegral(string setting, double[] expected) =>
        Assert.That(Simulate(Pi, $"blocks.pi.{setting}").Trace("pi"), Is.EqualTo(expected));

    [Test]
    public void AnUnwiredUAppliedIsTheBlocksOwnOutput([ValueSource(typeof(Form), nameof(Form.All))] Form form)
    {
        string[] unlimited =
        [
            .. form.Settings, "scenario={ events: [], expect: [] }",
            "outputs.ipeak={ initial: 0, min: -inf, max: inf }",
            form.IsIncremental ? "outputs.ipeak.from=PREV(ipeak) + adrc" : "outputs.ipeak.from=adrc",
        ];

        var unwired = new Simulation(Load(Repository.Buck, [.. unlimited, "blocks.adrc.uApplied=null"])).Trace("ipeak");

        Assert.That(unwired, Is.EqualTo(new Simulation(Load(Repository.Buck, unlimited)).Trace("ipeak")));
        Assert.That(unwired[^1], Is.EqualTo(3.3).Within(0.3));
    }

    [Test]
    public void ANewSignOfB0WaitsForManual()
    {
        var error = new Simulation(Load(Repository.Buck, "blocks.adrc.b0=SEL(TIME() >= 10ms, 5e4, -5e4)"))
            .Trace("adrc.error");

        Assert.That(
            error.Index().Where(scan => scan.Item == 1).Select(scan => scan.Index),
            Is.EqualTo(Enumerable.Range(1000, 201)));
    }

    [Test]
    public void ControlPicksUpAfterAnOutputWasHeldOnNaN()
    {
        var simulation = new Simulation(Load(
            Repository.Buck, "plant.sensor.sigma=0",
            "outputs.ipeak.from=limit + SEL(TIME() >= 4ms AND TIME() < 8ms, 0, NaN)"));

        var current = simulation.Trace("ipeak");

        Assert.That(current[399..801], Has.All.EqualTo(current[399]));
        Assert.That(current[1100], Is.GreaterThan(4.2));
    }
}
