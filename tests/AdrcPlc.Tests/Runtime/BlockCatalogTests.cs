using AdrcPlc.Runtime.Authoring;
using Samples;

namespace AdrcPlc.Tests.Runtime;

internal sealed class BlockCatalogTests
{
    [Test]
    public void RefusesABlockThatIsNotDeclaredProperly()
    {
        Assert.That(
            Diagrams.Catalog.With<PeakHoldBlock>,
            Throws.ArgumentException.With.Message.Contains("two block types called PeakHold"));
        Assert.That(
            Diagrams.Catalog.With<NoPins>,
            Throws.ArgumentException.With.Message.Contains("needs a public constructor"));
        Assert.That(
            Diagrams.Catalog.With<NoOutput>, Throws.ArgumentException.With.Message.Contains("declares no output"));
        Assert.That(
            Diagrams.Catalog.With<SameNameTwice>, Throws.ArgumentException.With.Message.Contains("cannot declare 'X'"));
    }

    private class NoPins : Block
    {
        public override void Scan() => Assert.Fail("This block must never run.");
    }

    private sealed class NoOutput : NoPins
    {
        public NoOutput(Pins pins) => pins.RealInput("x", "");
    }

    private sealed class SameNameTwice : NoPins
    {
        public SameNameTwice(Pins pins) => _ = (pins.RealInput("x", ""), pins.RealOutput("X", ""));
    }
}
