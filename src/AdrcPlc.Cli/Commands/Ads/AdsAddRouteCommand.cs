using System.CommandLine;
using AdrcPlc.Ads;
using AdrcPlc.Ads.Client;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands.Ads;

internal sealed class AdsAddRouteCommand : TargetCommand
{
    private const string PasswordVariable = "ADRCPLC_ADS_PASSWORD";

    private readonly Option<string> _user =
        new("--user") { Description = "An administrator of the PLC.", DefaultValueFactory = _ => "Administrator" };

    private readonly Option<string> _name =
        new("--name") { Description = "The route's name in the PLC. Default: this PC's name." };

    private readonly Option<string> _udpPort = new("--udp-port") { Description = "Default: 48899.", HelpName = "N" };

    public AdsAddRouteCommand(Streams streams)
        : base("add-route", $"Have the PLC trust this PC. Asks for a password, or takes {PasswordVariable}.", streams)
        => this.AddOptions(_user, _name, _udpPort);

    protected override void Run(ParseResult call, AdsSettings settings, string[] arguments)
    {
        if (settings.UsesRouter)
            throw new CommandException("with 'router', the route is that of TwinCAT on this PC; add it there");

        var port = call.Read(_udpPort, field => field.Integer(1, ushort.MaxValue)) ?? UdpMessage.UsualPort;
        using var client = new RouteClient(settings.Host, port, settings.Timeout);
        var local = settings.LocalNetId ?? NetId.Of(client.LocalAddress);

        // First, so that the password goes to no other machine.
        var (netId, name) = client.Identify(local);
        if (netId != settings.NetId && settings.NetId != NetId.Loopback)
            throw new CommandException($"{settings.Host} is {netId}, not {settings.NetId}; correct 'netId' or 'host'");

        var user = call.GetRequiredValue(_user);
        var password = Secret.Ask(
            Streams, PasswordVariable, $"Password of {user} on {name} (it is sent unencrypted)");
        client.AddRoute(local, call.GetValue(_name) ?? Environment.MachineName, user, password);
        Streams.Output.WriteLine(
            $"{Show.OneLine(name)} ({netId}) now has a route to address {client.LocalAddress}, NetId {local}");
    }
}
