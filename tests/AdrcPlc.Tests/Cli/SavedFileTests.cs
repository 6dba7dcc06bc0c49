using System.Globalization;
using System.Text;
using System.Text.Json;
using YamlDotNet.Serialization;

namespace AdrcPlc.Tests.Cli;

/// <summary>
/// Files as people really save them: each reads like a clean one, or is refused with its place and cause.
/// </summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SavedFileTests : IDisposable
{
    private static readonly string Clean = File.ReadAllText(Repository.Buck)
        .Replace("10us", "10 µs", StringComparison.Ordinal)
        .Replace("Buck converter", "Wandler für 5 €", StringComparison.Ordinal);

    private static readonly Lazy<ToolResult> CleanRun = new(() =>
    {
        using var test = new SavedFileTests();
        return test.Simulate(Encoding.UTF8.GetBytes(Clean));
    });

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestCase("utf-8", true)]
    [TestCase("utf-16LE", true)]
    [TestCase("utf-16LE", false)]
    [TestCase("utf-16BE", true)]
    [TestCase("utf-16BE", false)]
    [TestCase("utf-32", true)]
    [TestCase("windows-1252", false)]
    public void AnyEncodingAndLineEndGivesTheSameRun(string name, bool isMarked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        foreach (var lineEnd in new[] { "\r\n", "\r" })
        {
            var run = Simulate(
                [.. isMarked ? encoding.Preamble : [], .. encoding.GetBytes(Clean.ReplaceLineEndings(lineEnd))]);

            Assert.That(run, Is.EqualTo(CleanRun.Value));
            Assert.That(run.Error, Does.StartWith("Wandler für 5 €: 40 ms"));
        }
    }

    [Test]
    public void NoBreakSpacesAreSpaces() =>
        Assert.That(Simulate(Encoding.UTF8.GetBytes(Clean.Replace(' ', '\u00A0'))), Is.EqualTo(CleanRun.Value));

    [Test]
    public void OtherLetterCaseGivesTheSameCsvUnderItsOwnNames([Values] bool upper)
    {
        var run = Simulate(Encoding.UTF8.GetBytes(upper ? Clean.ToUpperInvariant() : Clean.ToLowerInvariant()));

        Assert.That(run.Output, Is.EqualTo(CleanRun.Value.Output).IgnoreCase);
    }

    [Test]
    public void AGermanLocaleChangesNothing()
    {
        var expected = CleanRun.Value;
        var english = Tool.Run("sim", Repository.Buck, "--report", "-");
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (german.NumberFormat.NumberDecimalSeparator, german.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = german; // NUnit restores it after the test

        Assert.That(Simulate(Encoding.UTF8.GetBytes(Clean)), Is.EqualTo(expected));
        Assert.That(Tool.Run("sim", Repository.Buck, "--report", "-") == english);
    }

    [Test]
    public void JsonGivesTheSameRun([Values("plant.json", "plant.yaml")] string name)
    {
        var tree = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build()
            .Deserialize(Clean);
        var json = JsonSerializer.Serialize(tree, TabIndented);

        Assert.That(Simulate(Encoding.UTF8.GetBytes(json), name), Is.EqualTo(CleanRun.Value));
    }

    [TestCase(
        "initial: 3.29577", "initial: 3,29577", "13:59", "'3,29577' has a decimal comma; write a point, as in 3.29577")]
    [TestCase("at: 5ms", "at: 5,5ms", "47:13", "decimal comma")]
    [TestCase("kEso: 5", "kEso: 5,5", "20:11", "decimal comma")]
    [TestCase("value: 250", "value: 250, valid: [0,5, 300]", "9:62", "or 0, 5 for two numbers")]
    [TestCase(
        "Noise, in: buck, sigma: 1, seed: 1",
        "TransferFunction, in: buck, num: 1, den: [1,05]",
        "42:61",
        "decimal comma")]
    [TestCase("    kEso", "\tkEso", "20:1", "indented with a tab")]
    [TestCase("    kEso", "  \u3000 kEso", "20:3", "the special space U+3000")]
    [TestCase("# The output", "```yaml\n#", "2:1", "fence of a Markdown code block")]
    [TestCase("kEso: 5", "kEso: 5\n    kEso: 6", "21:5", "key 'kEso' is repeated; it is already on line 20")]
    [TestCase("kEso: 5", "kEso: 5\n    KESO: 6", "21:5", "as 'kEso', and letter case does not count")]
    [TestCase("from: limit", "from: MIN(limit, 4)", "13:43", "put this expression in quotes")]
    [TestCase("enable: auto", "enable: !auto", "24:13", "to negate, write NOT")]
    [TestCase("min: 0, max: 400", "min:0, max: 400", "8:24", "put a space after ':'")]
    [TestCase("b0: 50000", "b0: *gain", "18:9", "no anchor '&gain'")]
    [TestCase("loops:", "---\nloops:", "37:1", "a second document")]
    [TestCase("value: 250 }", "value: 250", "9:47", "not valid YAML")]
    [TestCase("version: 1", "version: \u0001", "3:10", "control character U+0001")]
    [TestCase("version: 1", "include: plant.yaml", "3:10", "the file includes itself")]
    [TestCase("version: 1", "include: [missing.yaml]", "3:11", "there is no such file")]
    [TestCase("version: 1", "include: .", "3:10", "it is a folder")]
    public void ARefusalGivesPlaceAndCause(string right, string wrong, string place, string cause) =>
        AssertRefused(
            Simulate(Encoding.UTF8.GetBytes(Clean.Replace(right, wrong, StringComparison.Ordinal))),
            $"plant.yaml:{place}",
            cause);

    [TestCase("{\n \"cycle\": 0,5\n}", "2:13", "a decimal comma")]
    [TestCase("{\n \"cycle\": 1,\n \"Cycle\": 2\n}", "3:2", "is repeated")]
    [TestCase("{ \"cycle\": 1 } x", "1:16", "not valid JSON")]
    [TestCase("[1]", "1:1", "a diagram is a mapping")]
    public void SoDoesOneOfJson(string json, string place, string cause) =>
        AssertRefused(Simulate(Encoding.UTF8.GetBytes(json), "plant.json"), $"plant.json:{place}", cause);

    [Test]
    public void NestingPastTheLimitIsRefused([Values("plant.yaml", "plant.json")] string name) => AssertRefused(
        Simulate(Encoding.UTF8.GetBytes($"{{\"name\": {new string('[', 100_000)}{new string(']', 100_000)}}}"), name),
        $"{name}:1:41",
        "nested more than 32 deep");

    [Test]
    public void AnAliasBombIsRefusedWithoutGoingOff()
    {
        var levels = Enumerable.Range(1, 25)
            .Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 10))}]");
        var before = GC.GetAllocatedBytesForCurrentThread();

        var run = Simulate(Encoding.UTF8.GetBytes(string.Join('\n', levels.Prepend("a0: &a0 x"))));

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(10 << 20));
        AssertRefused(run, "plant.yaml:9:10", "aliases written out");
    }

    [Test]
    public void IncludesInACircleAreNamed()
    {
        var other = _folder.Write("other.yaml", "include: plant.yaml");

        AssertRefused(
            Simulate("include: other.yaml"u8.ToArray()),
            "other.yaml:1:10",
            $"{_folder["plant.yaml"]} -> {other} -> {_folder["plant.yaml"]}");
    }

    [Test]
    public void IncludesPastTheLimitAreRefused()
    {
        for (var i = 0; i < 20; i++)
            _folder.Write($"{i}.yaml", $"include: {i + 1}.yaml");

        AssertRefused(Simulate("include: 0.yaml"u8.ToArray()), "15.yaml:1:10", "nested more than 16 deep");
    }

    [Test]
    public void AFilePastTheLimitIsRefused() =>
        AssertRefused(Simulate(new byte[33 << 20]), "plant.yaml", "is larger than 32 MB");

    private static JsonSerializerOptions TabIndented { get; } = new() { WriteIndented = true, IndentCharacter = '\t' };

    private void AssertRefused(ToolResult run, string place, string cause)
    {
        Assert.That((run.Status, run.Output), Is.EqualTo((2, "")), run.Error);
        Assert.That(run.Error, Does.StartWith($"{_folder[place]}: error: ").And.Contain(cause));
    }

    private ToolResult Simulate(byte[] file, string name = "plant.yaml") =>
        Tool.Run("sim", _folder.Write(name, file), "--csv", "-");
}
