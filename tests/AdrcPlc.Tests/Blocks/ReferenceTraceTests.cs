using System.Globalization;

namespace AdrcPlc.Tests.Blocks;

internal sealed class ReferenceTraceTests
{
    private const string Folder = "tests/AdrcPlc.Tests/Blocks/Reference";

    private static IEnumerable<string> Traces =>
        Repository.Files(Folder, "*.csv").Select(file => Path.GetFileNameWithoutExtension(file));

    [Test]
    public void AgreesToOnePartInAHundredMillion(
        [ValueSource(nameof(Traces))] string trace, [ValueSource(typeof(Form), nameof(Form.All))] Form form)
    {
        var diagram = Repository.Files("config", $"{trace}.yaml").SingleOrDefault() ?? $"{Folder}/{trace}.yaml";
        string[] settings = trace switch
        {
            "second-order" => form.SettingsFor("drive"),
            "c-pi-to-adrc" when !form.IsIncremental =>
                [.. form.Settings, "plant.sensor.sigma=0", "blocks.integrator.du=SEL(useAdrc, pi, adrc - PREV(ipeak))"],
            "c-pi-to-adrc" => [.. form.Settings, "plant.sensor.sigma=0"],
            _ => [.. form.SettingsFor("ipeak"), "plant.sensor.sigma=0"],
        };

        var run = Tool.Run(
        [
            "sim", Repository.PathTo(diagram), "--csv=-", "--record=adrc.fHat", .. settings.Select(s => $"--set={s}"),
        ]);

        Assert.That(run.Status, Is.Zero, run.Error);
        var expected = File.ReadAllLines(Repository.PathTo($"{Folder}/{trace}.csv"));
        var actual = run.Output.TrimEnd().Split('\n');
        Assert.That(actual[0], Is.EqualTo(expected[0]));
        foreach (var (index, name) in expected[0].Split(',').Index())
        {
            var reference = Column(expected, index);
            var largest = reference.Where(double.IsFinite).Max(Math.Abs);
            Assert.That(
                Column(actual, index).Where((_, scan) => scan % 10 == 0),
                Is.EqualTo(reference).Within(1e-8 * largest),
                name);
        }
    }

    private static double[] Column(string[] lines, int index) =>
        [.. lines.Skip(1).Select(line => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture))];
}
