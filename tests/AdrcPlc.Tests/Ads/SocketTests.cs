using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Driver;
using AdrcPlc.Runtime.Model;
using AdrcPlc.Runtime.RealTime;
using AdrcPlc.Tests.Ads.Rig;

namespace AdrcPlc.Tests.Ads;

/// <summary>Over real TCP on loopback, with the scan stepped by hand.</summary>
internal sealed class SocketTests
{
    private ServedPlc _plc = null!;
    private AdsProcess _process = null!;
    private LiveRun _run = null!;

    [SetUp]
    public void Connect()
    {
        _plc = new ServedPlc();
        var diagram = Diagrams.Load(Repository.DcLink);
        var pacer = new Pacer(new VirtualClock(), diagram.Cycle, diagram.Watchdog);
        var map = new IoMap(diagram, _plc.Settings);
        _process = new AdsProcess(map, () => new AdsClient(_plc.Settings), pacer, new Notices());
        _run = new LiveRun(diagram, Scenario.None, _process, pacer);
        StepUntil(isUp: true);
    }

    [TearDown]
    public void Close()
    {
        _process.Close(isOrderly: true);
        _plc.Dispose();
    }

    [Test]
    public void AScanAllocatesNothingNotEvenTheOneThatLosesTheLink()
    {
        BytesAllocatedBy(scans: 20);
        var running = BytesAllocatedBy(scans: 200);
        _plc.Server.DropClients();

        Assert.That((running, BytesAllocatedBy(scans: 20), _process.Link.IsUp), Is.EqualTo((0, 0, false)));
    }

    [Test]
    public void AHundredReconnectsLeakNothing()
    {
        Reconnect();
        var (handles, sockets, threads) = (_plc.Target.Program.HandleCount, Sockets(), Threads());

        for (var i = 0; i < 100; i++)
            Reconnect();

        Assert.That((_process.Link.Losses, _plc.Target.Program.HandleCount), Is.EqualTo((101, handles)));
        Assert.That((Sockets(), Threads()), Is.EqualTo((sockets, threads)));

        void Reconnect()
        {
            _plc.Server.DropClients();
            StepUntil(isUp: false);
            StepUntil(isUp: true);
        }
    }

    // Only Linux shows them so. The test runner's own come and go, so threads are told by their names.
    private static int Sockets() => OperatingSystem.IsLinux()
        ? new DirectoryInfo("/proc/self/fd").EnumerateFileSystemInfos()
            .Count(descriptor => descriptor.LinkTarget?.StartsWith("socket:", StringComparison.Ordinal) == true)
        : 0;

    private static int Threads() => OperatingSystem.IsLinux()
        ? Directory.GetDirectories("/proc/self/task").Count(IsOurs)
        : 0;

    private static bool IsOurs(string task)
    {
        try
        {
            return File.ReadAllText($"{task}/comm").StartsWith("adrcplc", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private long BytesAllocatedBy(int scans)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < scans; i++)
            _run.Step(CancellationToken.None);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private void StepUntil(bool isUp)
    {
        for (var scans = 0; scans == 0 || _process.Link.IsUp != isUp; scans++)
        {
            Assert.That(scans, Is.LessThan(1_000), _process.Link.Cause);
            lock (_plc.Target.Gate)
                _plc.Target.Program.CountUp(AdrcPlc.Ads.Protocol.TwinCat.CycleCount);
            _process.Tend();
            _run.Step(CancellationToken.None);
        }
    }
}
