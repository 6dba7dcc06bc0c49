using System.Text.Json;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace AdrcPlc.Tests.Docs;

internal sealed class SchemaTests
{
    private static readonly string Text = Tool.Run("schema").Output;
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    private static IEnumerable<string> Examples => Repository.Files("config", "*.yaml");

    [Test]
    public void EveryExamplePointsToTheCurrentSchemaAndFitsIt([ValueSource(nameof(Examples))] string file)
    {
        var path = Repository.PathTo(file);
        var pointer = File.ReadLines(path).First().Split("# yaml-language-server: $schema=")[1];

        var schema = File.ReadAllText(Path.Combine(Path.GetDirectoryName(path)!, pointer));

        Assert.That(schema.ReplaceLineEndings(), Is.EqualTo(Text.ReplaceLineEndings()), "Run docs/refresh.");
        Assert.That(Fits(File.ReadAllText(path)));
    }

    [TestCase("{ cycel: 1 }")]
    [TestCase("{ inputs: { a: { from: 1 } } }")]
    [TestCase("{ blocks: { a: { type: Adrc, setlingTime: 1 } } }")]
    [TestCase("{ blocks: { a: { type: Lag, in: [1] } } }")]
    [TestCase("{ cycle: 1, blocks: { a: { type: Lag, in: 1 } } }")]
    [TestCase("{ types: { T: { blocks: { a: { type: TON, PT: true } } } } }")]
    public void AFaultyFileDoesNotFit(string yaml) => Assert.That(Fits(yaml), Is.False);

    [Test]
    public void NewPutsTheSchemaWhereItsFilePoints()
    {
        using var folder = new TempFolder();

        Tool.Run("new", folder["a.yaml"]);

        Assert.That(File.Exists(folder[File.ReadLines(folder["a.yaml"]).First().Split('=')[1]]));
    }

    private static bool Fits(string yaml)
    {
        var tree = new DeserializerBuilder().WithAttemptingUnquotedStringTypeDeserialization().Build()
            .Deserialize(new MergingParser(new Parser(new StringReader(yaml))));
        return Schema.Evaluate(JsonSerializer.SerializeToElement(tree)).IsValid;
    }
}
