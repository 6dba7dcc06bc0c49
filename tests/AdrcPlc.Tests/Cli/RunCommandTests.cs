using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using AdrcPlc.Cli.Running;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.RealTime;
using AdrcPlc.Tests.Ads.Rig;

namespace AdrcPlc.Tests.Cli;

internal sealed class RunCommandTests
{
    private const string Current = "GVL_Adrc.fCurrent";

    [Test]
    public void ARunEndsWithItsSafeValuesAndASummary()
    {
        using var plc = new ServedPlc();
        using var folder = new TempFolder();

        var run = Tool.Run(
            ["run", .. plc.Diagram, "--set=outputs.ipeak.safe=1", "--duration=50ms", "--csv", folder["a"], "--json"]);

        var summary = JsonNode.Parse(run.Output)!;
        var rows = File.ReadAllLines(folder["a"]);
        Assert.That((run.Status, plc.Target.Program[Current], plc.Target.Program.HandleCount), Is.EqualTo((0, 1.0, 0)));
        Assert.That((long)summary["scans"]! + (long)summary["overruns"]!, Is.EqualTo(5));
        Assert.That(rows, Has.Length.EqualTo((int)summary["scans"]! + 1));
        Assert.That(rows[1], Does.EndWith(",250,1,3.29577"));
    }

    [Test]
    public void AWrongSymbolGivesStatus2()
    {
        using var plc = new ServedPlc();

        var run = Tool.Run(["run", .. plc.Diagram, "--set=inputs.vout.symbol=GVL_Adrc.fVoltag"]);

        Assert.That((run.Status, plc.Target.Program["GVL_Adrc.nHeartbeat"]), Is.EqualTo((2, 0.0)));
        Assert.That(run.Error, Does.Contain("did you mean 'GVL_Adrc.fVoltage'?"));
    }

    [Test]
    public void ARunThatNeverReachesItsPlcGivesStatus1()
    {
        // Bound, so that it is nobody else's, but not listening.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        using var folder = new TempFolder();
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var run = Tool.Run(
            "run", Repository.DcLink, $"--set=ads.tcpPort={((IPEndPoint)socket.LocalEndPoint!).Port}",
            "--set=ads.timeout=60s", "--duration=30ms", "--state", folder["state.db"]);

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Contain("adrcplc plant FILE"));
        Assert.That(run.Output, Does.Contain("FAILED: the PLC was never reached"));
    }

    [TestCase("--scenario", 1)]
    [TestCase("--duration=20ms", 0)]
    public void TheScenarioCountsOnlyWhenAskedFor(string option, int status)
    {
        var run = Tool.Run(
            "run", Repository.DcLink, "--simulate", option,
            "--set=scenario={ duration: 20ms, events: [], expect: [{ that: vout < 0 }] }");

        Assert.That(run.Status, Is.EqualTo(status), run.Error);
    }

    [TestCase("--speed 2", "--speed needs --simulate")]
    [TestCase("--simulate --speed 0", "must be from 1e-9 to 1e9")]
    [TestCase("--simulate --duration 1ms", "shorter than one cycle")]
    [TestCase("--simulate --duration soon", "takes a number")]
    [TestCase("--simulate --priority 100", "from 1 to 99")]
    [TestCase("--simulate --csv - --json", "only one of")]
    [TestCase("--record buck", "'plant' runs only with --simulate")]
    [TestCase("--set ads=null", "or add --simulate")]
    [TestCase("--set inputs.vout.symbol=null", "with a PLC it needs a 'symbol'")]
    public void AWrongCallGivesStatus2(string options, string cause)
    {
        using var plc = new ServedPlc();

        var run = Tool.Run(["run", .. plc.Diagram, .. options.Split(' ')]);

        Assert.That((run.Status, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Error, Does.Contain(cause));
    }

    [Test]
    public void ARefusedCoreIsToldAndTheRunGoesOn()
    {
        var run = Tool.Run("run", Repository.DcLink, "--simulate", "--duration=20ms", "--core=1023");

        Assert.That(run.Status, Is.Zero);
        Assert.That(run.Error, Does.Contain("core 1023 was refused"));
    }

    [Test]
    public void ADiskThatHangsCostsRowsAndNoScan()
    {
        var simulation = new Simulation(Diagrams.Load(Repository.DcLink));
        using var disk = new HangingWriter();
        var csv = simulation.Attach(new LiveCsv(disk, simulation.Scanner, [], new Notices()));

        for (var scan = 0; scan < 220_000; scan++)
            simulation.Step();
        disk.Released.Set();
        csv.Finish();

        Assert.That(csv.DroppedRows, Is.Positive);
        Assert.That(disk.Lines - 1 + csv.DroppedRows, Is.EqualTo(220_000));
    }

    [Test]
    [Platform("Linux")]
    public void AFullDiskEndsTheCsvAndNotTheRun()
    {
        var run = Tool.Run("run", Repository.DcLink, "--simulate", "--duration=100ms", "--csv=/dev/full");

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Output, Does.Contain("100 ms in").And.Contain("the CSV stops short"));
    }

    [Test]
    [Platform("Linux")]
    public void SigtermIsAnOrderlyStop()
    {
        using var plc = new ServedPlc();
        using var run = Tool.Start(["run", .. plc.Diagram, "--set=outputs.ipeak.safe=1", "--csv=-"]);
        run.StandardOutput.ReadLine();
        run.StandardOutput.ReadLine();

        Process.Start("kill", $"{run.Id}").Dispose();
        run.StandardOutput.ReadToEnd();
        run.WaitForExit();

        Assert.That((run.ExitCode, plc.Target.Program[Current]), Is.EqualTo((0, 1.0)));
    }

    private sealed class HangingWriter : TextWriter
    {
        public ManualResetEventSlim Released { get; } = new();

        public long Lines { get; private set; }

        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public override void Write(char value)
        {
            Released.Wait();
            Lines += value == '\n' ? 1 : 0;
        }
    }
}
