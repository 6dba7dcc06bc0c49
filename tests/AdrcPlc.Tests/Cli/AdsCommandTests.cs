using System.Net;
using System.Net.Sockets;
using System.Text;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Tests.Ads.Rig;

namespace AdrcPlc.Tests.Cli;

internal sealed class AdsCommandTests
{
    private ServedPlc _plc = null!;

    [SetUp]
    public void Serve()
    {
        _plc = new ServedPlc();
        _plc.Target.Program.Declare("GVL.json", PlcType.Named("INT"), -7);
        _plc.Target.Program.Declare(new SymbolInfo("GVL.text", "STRING(7)", 30, 8), 0x0069_481B);
    }

    [TearDown]
    public void Stop() => _plc.Dispose();

    [TestCase("state", "PLC on port 851: RUN")]
    [TestCase("state --router", "PLC on port 851: RUN")]
    [TestCase("symbols", "5 symbols")]
    [TestCase("symbols adrc.f*", "2 symbols")]
    [TestCase("read gvl_adrc.fcurrent GVL.json", "3.29577\n-7\n")]
    [TestCase("read GVL.json", "-7\n")]
    [TestCase("read GVL.text", " Hi\n")]
    [TestCase("write GVL.json -12", "GVL.json: -7 -> -12")]
    public void Works(string call, string output)
    {
        var run = Ads(call);

        Assert.That((run.Status, run.Error, _plc.Target.Program.HandleCount), Is.EqualTo((0, "", 0)));
        Assert.That(run.Output, Does.Contain(output));
    }

    [TestCase("write GVL.json 40000", "a whole number from -32768 to 32767")]
    [TestCase("write GVL_Adrc.fCurrent 1,5", "with a decimal point")]
    [TestCase("write GVL_Adrc.fCurrent NaN", "a finite number")]
    [TestCase("write GVL.text x", "only a number or a BOOL")]
    [TestCase("write GVL.json", "expected: adrcplc ads write [FILE...] SYMBOL VALUE")]
    [TestCase("read GVL.jsno", "did you mean 'GVL.json'?")]
    [TestCase("state --prot 851", "did you mean '--port'?")]
    [TestCase("state --port 0", "from 1 to 65535")]
    public void AWrongCallWritesNothing(string call, string cause)
    {
        var run = Ads(call);

        Assert.That((run.Status, _plc.Target.Program["GVL.json"]), Is.EqualTo((2, -7.0)));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [Test]
    public void AFileNamesTheTargetAndFlagsLieAboveIt()
    {
        Tool.Run(["ads", "write", Repository.DcLink, "GVL_Adrc.fCurrent", "2.5", .. _plc.Flags[1..]]);

        Assert.That(_plc.Target.Program["GVL_Adrc.fCurrent"], Is.EqualTo(2.5));
    }

    [Test]
    public void CheckOnlineListsWhatDoesNotFitAndWritesNothing()
    {
        var writes = 0;
        _plc.Target.Guard = (_, isWrite) => (writes += isWrite ? 1 : 0) > 0 ? AdsError.NotAllowed : AdsError.None;

        var good = Tool.Run(["check", "--online", .. _plc.Diagram]);
        var bad = Tool.Run(
            ["check", "--online", .. _plc.Diagram, "--set=inputs.auto.symbol=GVL.json", "--set=ads.heartbeat=x"]);

        Assert.That((good.Status, bad.Status, writes), Is.EqualTo((0, 2, 0)));
        Assert.That(good.Output, Does.Contain("3 symbols checked"));
        Assert.That(bad.Error, Does.Contain("needs a BOOL").And.Contain("no symbol 'x'"));
    }

    [TestCase("secret", 0, "now has a route to address 127.0.0.1, NetId 127.0.0.1.1.1")]
    [TestCase("wrong", 1, "check the password")]
    [TestCase(null, 2, "set ADRCPLC_ADS_PASSWORD")]
    public async Task AddRouteTakesItsPasswordFromTheEnvironment(string? password, int status, string text)
    {
        using var udp = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        var service = Task.Run(() => AnswerRouteRequests(udp, count: password is null ? 1 : 2));

        var run = Tool.Run(
            name => name == "ADRCPLC_ADS_PASSWORD" ? password : null,
            ["ads", "add-route", .. _plc.Flags, $"--udp-port={((IPEndPoint)udp.Client.LocalEndPoint!).Port}"]);
        await service;

        Assert.That(run.Status, Is.EqualTo(status));
        Assert.That(run.Output + run.Error, Does.Contain(text).And.Not.Contain("secret"));
    }

    private static void AnswerRouteRequests(UdpClient udp, int count)
    {
        for (IPEndPoint? client = null; count > 0; count--)
        {
            var request = UdpMessage.Read(udp.Receive(ref client))!;
            var status = Encoding.ASCII.GetString(request[UdpTag.Password]) == "secret\0" ? 0 : 0x704;
            var reply = new UdpMessage(
                request.Service, NetId.Loopback,
                [(UdpTag.Host, "CX-1\0"u8.ToArray()), (UdpTag.Status, BitConverter.GetBytes(status))]);
            udp.Send((reply with { IsReply = true }).ToBytes(), client);
        }
    }

    private ToolResult Ads(string call) => Tool.Run(["ads", .. call.Split(' '), .. _plc.Flags]);
}
