using System.Net;
using AdrcPlc.Ads;
using AdrcPlc.Ads.Driver;
using AdrcPlc.Ads.Target;

namespace AdrcPlc.Tests.Ads.Rig;

/// <summary>The stand-in for config/dc-link.yaml on a loopback port of its own. Its plant stands still.</summary>
internal sealed class ServedPlc : IDisposable
{
    // A run keeps its state beside the file.
    private readonly TempFolder _folder = new();

    public ServedPlc()
    {
        File.Copy(Repository.DcLink, _folder["dc-link.yaml"]);
        var diagram = Diagrams.Load(Repository.DcLink);
        var settings = IoMap.Of(diagram).Settings;
        var plc = new StandInPlc(diagram, settings);
        plc.Cycle(0);
        Target = plc.Target;
        Server = new TargetServer(Target, new IPEndPoint(IPAddress.Loopback, 0));
        Settings = settings with { TcpPort = (ushort)Server.Address.Port, Timeout = 60_000_000_000 };
    }

    public SimulatedTarget Target { get; }

    public TargetServer Server { get; }

    /// <summary>With a timeout that no busy machine reaches.</summary>
    public AdsSettings Settings { get; }

    /// <summary>The file, pointed at this port, and as patient.</summary>
    public string[] Diagram =>
        [_folder["dc-link.yaml"], $"--set=ads.tcpPort={Settings.TcpPort}", "--set=ads.timeout=60s",
            "--set=watchdog=60s"];

    public string[] Flags => ["--net-id=127.0.0.1.1.1", $"--tcp-port={Settings.TcpPort}", "--timeout=60s"];

    public void Dispose()
    {
        Server.Dispose();
        _folder.Dispose();
    }
}
