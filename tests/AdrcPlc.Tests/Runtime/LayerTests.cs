using AdrcPlc.Runtime;
using Microsoft.Extensions.Configuration;
using static AdrcPlc.Tests.Support.Diagrams;

namespace AdrcPlc.Tests.Runtime;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class LayerTests : IDisposable
{
    private const string Base = """
        cycle: 1s
        blocks: { a: 1, b: 1, c: 1, d: 1 }
        scenario:
          duration: 3s
          events:
            - { at: 1s, set: { a: 5 } }
            - { at: 2s, set: { a: 6 } }
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Test]
    public void LayersAreIncludesThenTheFileThenFurtherFilesThenSettings()
    {
        _folder.Write("lib/base.yaml", Base);
        var layers = new ConfigurationBuilder()
            .AddDiagramFile(
                _folder.Write("plant/main.yaml", "include: ..\\lib\\base.yaml\nblocks: { b: 2, c: 2, d: 2 }"))
            .AddDiagramFile(_folder.Write("site.json", """{ "BLOCKS": { "c": 3, "d": 3 } }"""))
            .AddDiagramSetting("Blocks.D=4");

        Assert.That(FirstValues(Diagram.Load(layers.Build(), Catalog)), Is.EqualTo([1, 2, 3, 4]));
    }

    [Test]
    public void AListReplacesTheListBeneathIt() =>
        Assert.That(Simulate(Base, "scenario.events=[{ at: 1s, set: { a: 9 } }]").Trace("a"), Is.EqualTo([1, 9, 9]));

    [Test]
    public void AnEmptyListReplacesToo() =>
        Assert.That(Simulate(Base, "scenario.events=[]").Trace("a"), Is.EqualTo([1, 1, 1]));

    [Test]
    public void NullTakesAKeyAwayButAnEmptyHeadingDoesNot()
    {
        _folder.Write("base.yaml", Base);
        var diagram = Load(
            _folder.Write("top.yaml", "include: base.yaml\nblocks:\nscenario: { events: null }"), "blocks.d=~");

        Assert.That(diagram.Order.Select(element => element.Name), Is.EqualTo(["a", "b", "c"]));
        Assert.That(diagram.Scenario.Commands, Is.Empty);
    }

    [Test]
    public void AnExpressionAndABlockReplaceEachOtherWhole()
    {
        string[] settings =
            ["blocks.b={ type: Limiter, in: 9, max: 2 }", "blocks.b=3", "blocks.b={ type: Limiter, in: 9 }"];

        Assert.That(
            settings.Select((_, i) => Simulate(Base, settings[..(i + 1)]).Trace("b")[0]), Is.EqualTo([2, 3, 9]));
    }

    [Test]
    public void AFileIncludedTwiceIsLoadedOnce()
    {
        _folder.Write("base.yaml", Base);
        _folder.Write("left.yaml", "include: base.yaml\nblocks: { b: 2 }");
        _folder.Write("right.yaml", "include: ./base.yaml\nblocks: { c: 3 }");

        Assert.That(
            FirstValues(Load(_folder.Write("top.yaml", "include: [left.yaml, right.yaml]"))), Is.EqualTo([1, 2, 3, 1]));
    }

    [Test]
    public void AnchorsAndMergeKeysWork()
    {
        var diagram = Parse("""
            cycle: 1s
            blocks:
              a: &narrow { type: Limiter, in: &nine 9, max: 1 }
              b: &wide { MAX: 2, <<: *narrow }
              c: { <<: [*wide, *narrow] }
              d: *nine
            """);

        Assert.That(FirstValues(diagram), Is.EqualTo([1, 2, 2, 9]));
    }

    [Test]
    public void AFaultKeepsThePlaceOfItsOwnLayer()
    {
        var included = _folder.Write("base.yaml", "cycle: 1s\nblocks:\n  a: 1 + nope");
        var top = _folder.Write(
            "top.json",
            "{\n\t// \u00E4\n\t\"include\": \"base.yaml\", \"name\": \"\u00E4\", \"blocks\": { \"b\": \"gone\" },\n}");

        Assert.That(FaultsOf(() => Load(top, "blocks.c=lost")), Is.EqualTo(
        [
            $"{included}:3:10: error: unknown name 'nope'",
            $"{top}:3:57: error: unknown name 'gone'",
            "--set blocks.c=lost: error: unknown name 'lost'",
        ]));
    }

    [Test]
    public void AnyOtherProviderCanBeALayer()
    {
        var layers = new ConfigurationBuilder()
            .AddDiagramFile(_folder.Write("base.yaml", Base))
            .AddInMemoryCollection([new("scenario:events:0:at", "2s"), new("scenario:events:0:set:a", "7")]);

        Assert.That(new Simulation(Diagram.Load(layers.Build(), Catalog)).Trace("a"), Is.EqualTo([1, 1, 7]));
    }

    [Test]
    public void AFileReadsAsOrdinaryConfigurationToo()
    {
        var configuration = new ConfigurationBuilder().AddDiagramFile(Repository.Buck)
            .AddDiagramSetting("blocks.adrc.b0=4e4").Build();

        Assert.That(configuration["blocks:ADRC:b0"], Is.EqualTo("4e4"));
        Assert.That(configuration["scenario:events:1:at"], Is.EqualTo("12ms"));
        Assert.That(
            configuration.GetSection("plant").GetChildren().Select(child => child.Key),
            Is.EquivalentTo(["buck", "sensor"]));
    }

    [TestCase("blocks.a", "expected PATH=VALUE")]
    [TestCase("blocks..a=1", "the path has an empty key")]
    [TestCase("include=other.yaml", "only a file can include another")]
    [TestCase("blocks.a=1,5", "decimal comma")]
    [TestCase("blocks.a=[1", "not valid YAML")]
    [TestCase("blocks.e.max=1", "block 'e' needs 'type'")]
    public void AWrongSettingIsItsOwnPlace(string setting, string cause) =>
        Assert.That(FaultsIn(Base, setting).Single(), Does.StartWith($"--set {setting}: error: ").And.Contain(cause));

    private static double[] FirstValues(Diagram diagram)
    {
        var simulation = new Simulation(diagram);
        simulation.Step();
        return [simulation.Read("a"), simulation.Read("b"), simulation.Read("c"), simulation.Read("d")];
    }
}
