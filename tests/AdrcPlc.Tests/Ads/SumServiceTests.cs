using AdrcPlc.Ads.Protocol;
using AdrcPlc.Ads.Target;

namespace AdrcPlc.Tests.Ads;

/// <summary>What the simulated target answers to sums that our own client never sends.</summary>
internal sealed class SumServiceTests
{
    private const string Good = "00000000", NotFound = "10070000";

    // Of an INT that holds 0x0201: a wrong handle, more than it has, and all of it.
    [TestCase(IndexGroup.SumRead, 3u, $"{NotFound}{Good}{Good}" + "0000" + "01020000" + "0102")]
    [TestCase(IndexGroup.SumRead, 0u, "0000" + "01020000" + "0102")]
    [TestCase(
        IndexGroup.SumReadWithLengths, 3u, $"{NotFound}00000000{Good}02000000{Good}02000000" + "0000010200000102")]
    [TestCase(IndexGroup.SumReadPacked, 3u, $"{NotFound}00000000{Good}02000000{Good}02000000" + "01020102")]
    public void AnItemThatFailsOrIsShortSpoilsNoOther(IndexGroup sum, uint count, string answer) =>
        Assert.That(Ask(sum, count), Is.EqualTo((AdsError.None, answer)));

    [TestCase(IndexGroup.SumRead, 4u, 0)]
    [TestCase(IndexGroup.SumRead, 0u, 1)]
    [TestCase(IndexGroup.SumWrite, 3u, 7)]
    public void ARequestThatIsCutShortIsRefused(IndexGroup sum, uint count, int furtherBytes) =>
        Assert.That(Ask(sum, count, furtherBytes).Error, Is.EqualTo(AdsError.WrongSize));

    private static (AdsError Error, string Answer) Ask(IndexGroup sum, uint count, int furtherBytes = 0)
    {
        var target = new SimulatedTarget(NetId.Loopback, 851);
        var handle = target.Program.CreateHandle(target.Program.Declare("G.x", PlcType.Named("INT"), 0x0201))!.Value;
        var (plc, request, answer) = (new PlcServices(target), new PacketWriter(), new PacketWriter());
        foreach (var (offset, length) in new[] { (handle + 1, 2), (handle, 4), (handle, 2) })
            request.U32((uint)IndexGroup.ValueByHandle).U32(offset).U32(length);

        var error = new SumServices(plc, new Subscriptions(plc))
            .Serve(default, sum, count, request.Zeros(furtherBytes).Written, answer);
        return (error, Convert.ToHexString(answer.Written));
    }
}
