namespace AdrcPlc.Tests.Blocks;

internal sealed class AlarmTests
{
    [TestCase("high: 5", "4 5 6 5 4", "00100")]
    [TestCase("high: 5, deadband: 1", "6 4.5 4 4.5", "1100")]
    [TestCase("low: 2, deadband: 1", "1 2.5 3 2.5", "1100")]
    [TestCase("high: 5, delay: 0.2", "6 6 4 6 6 6 4", "0000010")]
    [TestCase("high: 5", "6 NaN 4 NaN", "1100")]
    [TestCase("high: 5, enable: TIME() < 0.1", "6 6 NaN", "100")]
    public void ComesAndGoes(string pins, string values, string active)
    {
        var simulation = Diagrams.Simulate($$"""
            cycle: 100ms
            blocks:
              x: MUX(TRUNC(TIME() * 10 + 0.5), {{values.Replace(' ', ',')}})
              it: { type: Alarm, in: x, {{pins}} }
            scenario: { duration: {{active.Length}}00ms }
            """);

        Assert.That(string.Concat(simulation.Trace("it")), Is.EqualTo(active));
    }
}
