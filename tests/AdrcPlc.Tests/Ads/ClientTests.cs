using System.Buffers.Binary;
using AdrcPlc.Ads;
using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Tests.Ads.Rig;

namespace AdrcPlc.Tests.Ads;

internal sealed class ClientTests
{
    private const int FrameLengthAt = 2;
    private const int PayloadLengthAt = 26;
    private const int InvokeIdAt = 34;
    private const int DataLengthAt = 42;

    private static IEnumerable<TestCaseData> BadAnswers =>
    [
        Case("cut off", answer => answer[..^3]),
        Case("no header", _ => [0, 0, 4, 0, 0, 0, 1, 2, 3, 4]),
        Case("oversized", answer => With(answer, FrameLengthAt, -1)),
        Case("lengths that disagree", answer => With(answer, PayloadLengthAt, 3)),
        Case("more data than is there", answer => With(answer, DataLengthAt, 4_000)),
        Case("less data than was asked for", answer => With(answer, DataLengthAt, 4)),
        Case("another request's", answer => With(answer, InvokeIdAt, 9_999)),
        Case("not ADS", _ => "HTTP/1.1 400 Bad Request\r\n\r\n"u8.ToArray()),
    ];

    [TestCaseSource(nameof(BadAnswers))]
    public void ABadAnswerBecomesNoValueAndHangsNothing(Func<byte[], byte[]> tamper)
    {
        var rig = PlcRig.DcLink().Step(3);
        var writes = rig.Writes;
        rig.Network.Tamper = tamper;

        var time = rig.StepUntil(isUp: false);

        Assert.That((rig["vout"], rig.Writes), Is.EqualTo((double.NaN, writes)));
        Assert.That(time, Is.LessThanOrEqualTo(rig.Settings.Timeout + rig.Run.Execution.Diagram.Cycle));
    }

    [Test]
    public void LateAndUnaskedFramesArePassedOver()
    {
        var (clean, noisy) = (PlcRig.DcLink(), PlcRig.DcLink());
        byte[] routerNote = [0x01, 0x10, 4, 0, 0, 0, 1, 0, 0, 0];
        var request = new PacketWriter();
        new AmsHeader(default, default, AdsCommand.ReadState, InvokeId: 20).WriteFrame(request, []);
        byte[] former = [];
        noisy.Network.Tamper = answer => [.. routerNote, .. request.Written, .. former, .. former = answer];

        Assert.That(noisy.Step(50)["ipeak"], Is.EqualTo(clean.Step(50)["ipeak"]));
        Assert.That(noisy.Link.Losses, Is.Zero);
    }

    [Test]
    public void ARequestIsLaidOutAsTheProtocolSays()
    {
        var rig = PlcRig.DcLink("ads.localNetId=10.0.0.2.1.1");
        var packets = new List<string>();
        rig.Network.Tap = packet => packets.Add(Convert.ToHexString(packet));

        rig.Step();

        Assert.That(packets[0], Is.EqualTo(string.Concat(
            "0000", "20000000", "7F0000010101", "5303", "0A0000020101", "8980", "0400", "0400", "00000000", "00000000",
            "01000000")));
    }

    [Test]
    public void AMissingRouteNamesTheAddressAndNetIdToAdd() =>
        Assert.That(
            WhyNoConnection(rig => rig.Network.IsSilent = true),
            Does.Contain("address 127.0.0.1 and NetId 127.0.0.1.1.1"));

    [Test]
    public void Error6TellsConfigModeFromAWrongPort()
    {
        Assert.That(WhyNoConnection(rig => rig.Target.Restart(AdsState.Config)), Does.Contain("is in Config mode"));
        Assert.That(WhyNoConnection(change: ads => ads with { Port = 801 }), Does.Contain("has no PLC on port 801"));
    }

    [Test]
    public void AWrongNetIdIsNamed() =>
        Assert.That(
            WhyNoConnection(change: ads => ads with { NetId = NetId.Parse("5.1.2.3.1.1")!.Value }),
            Does.Contain("is not 5.1.2.3.1.1"));

    private static string WhyNoConnection(Action<PlcRig>? spoil = null, Func<AdsSettings, AdsSettings>? change = null)
    {
        var rig = PlcRig.DcLink();
        spoil?.Invoke(rig);
        using var client = rig.Network.NewClient(change?.Invoke(rig.Settings) ?? rig.Settings);
        return Assert.Throws<AdsException>(() => client.Connect())!.Message;
    }

    private static TestCaseData Case(string name, Func<byte[], byte[]> tamper) =>
        new TestCaseData(tamper).SetArgDisplayNames(name);

    private static byte[] With(byte[] frame, int offset, int value)
    {
        if (offset + sizeof(int) <= frame.Length)
            BinaryPrimitives.WriteInt32LittleEndian(frame.AsSpan(offset), value);
        return frame;
    }
}
