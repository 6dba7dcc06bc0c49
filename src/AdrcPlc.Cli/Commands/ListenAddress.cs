using System.Globalization;
using System.Net;
using System.Net.Sockets;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands;

internal static class ListenAddress
{
    /// <summary>HOST:PORT, where the host is an address of this PC or localhost, and port 0 is any free one.</summary>
    public static IPEndPoint Parse(string option, string text)
    {
        var colon = text.LastIndexOf(':');
        var host = text[..Math.Max(colon, 0)];
        var address = host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var parsed) && IsWrittenInFull(host, parsed) ? parsed
            : null;
        return address is not null && ushort.TryParse(text[(colon + 1)..], CultureInfo.InvariantCulture, out var port)
            ? new IPEndPoint(address, port)
            : throw new CommandException(
                $"{option} takes an address of this PC and a port, as in 127.0.0.1:8080, not {Show.Quote(text)}");
    }

    // The parser would take a bare 0 for every address of this PC.
    private static bool IsWrittenInFull(string host, IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetworkV6 ? host.StartsWith('[') : host.Count('.') == 3;
}
