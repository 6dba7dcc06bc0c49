using System.Text.RegularExpressions;
using CsCheck;
using static System.FormattableString;

namespace AdrcPlc.Tests.Blocks;

internal sealed partial class SignalBlockTests
{
    [TestCase("DeadTime, in: TIME() + 1, deadTime: 2s", 1, 1, 1, 2, 3)]
    [TestCase("DeadTime, in: TIME() + 1, deadTime: 1.5s, initial: 0", 0, 0, 1, 2, 3)]
    [TestCase("Integrator, in: 2, initial: 1, max: 6", 1, 3, 5, 6, 6)]
    [TestCase("Integrator, in: 1, reset: TIME() = 2", 0, 1, 0, 1, 2)]
    [TestCase("Table, in: TIME(), x: [1, 3], y: [10, 0]", 10, 10, 5, 0, 0)]
    [TestCase("Lag, in: TIME(), timeConstant: 0", 0, 1, 2, 3, 4)]
    public void Gives(string block, params double[] expected) => Assert.That(Trace(block, 5), Is.EqualTo(expected));

    [Test]
    public void ALagIsTheTransferFunction() => Assert.That(
        Trace("Lag, in: SIN(TIME()), timeConstant: 3s, initial: 2", 50),
        Is.EqualTo(Trace("TransferFunction, in: SIN(TIME()), num: [1], den: [3, 1], initial: 2", 50)).Within(1e-12));

    [TestCase("x: [1, 1], y: [1, 2]", "'x' must rise")]
    [TestCase("x: [1, 2], y: [1,5, 2]", "decimal comma")]
    public void ATableMustBeACurve(string points, string fault) => Assert.That(
        Diagrams.FaultsOf(() => Trace($"Table, in: 0, {points}", 1)), Has.Some.Contains(fault));

    [Test]
    public void APwmKeepsItsMeanAndItsShortestPulse() =>
        Gen.Select(Gen.Int[0, 100], Gen.Int[1, 20], Gen.Int[0, 8]).ForAll(200, each =>
        {
            var (duty, period, shortest) = each;

            var relay = Trace($"Pwm, in: {duty}, period: {period}, minPulse: {shortest}", 4_000);

            Assert.That(100 * relay.Average(), Is.EqualTo(duty).Within(0.6));
            Assert.That(Runs(relay).Skip(1).SkipLast(1), Has.All.AtLeast(shortest));
        });

    [Test]
    public void AThreeStepMovesTheValveByTheSumOfItsSteps() =>
        Gen.Select(Gen.Int[1, 30], Gen.Int[0, 4]).ForAll(50, each =>
    {
        var (size, shortest) = (each.Item1 / 40.0, each.Item2);
        var traces = Simulate(
                Invariant($"ThreeStep, du: {size} * SIN(TIME() / 20), travelTime: 100s, minPulse: {shortest}"), 1_000)
            .Traces("it.raise", "it.lower", "it.du");
        var motor = traces[0].Zip(traces[1], (up, down) => up - down).ToArray();

        Assert.That(motor.Sum(), Is.EqualTo(traces[2].Sum()).Within((2 * shortest) + 2));
        Assert.That(Runs([.. motor.Select(Math.Abs)]).Skip(1).SkipLast(1), Has.All.AtLeast(shortest));
        Assert.That(motor.Zip(motor.Skip(1), (a, b) => a * b), Has.None.Negative, "It stops before it reverses.");
    });

    private static IEnumerable<int> Runs(double[] values) =>
        Run().Matches(string.Concat(values)).Select(run => run.Length);

    private static double[] Trace(string block, int scans) => Simulate(block, scans).Trace("it");

    private static AdrcPlc.Runtime.Simulation Simulate(string block, int scans) =>
        Diagrams.Simulate($"{{ cycle: 1s, blocks: {{ it: {{ type: {block} }} }}, scenario: {{ duration: {scans} }} }}");

    [GeneratedRegex("0+|1+")]
    private static partial Regex Run();
}
