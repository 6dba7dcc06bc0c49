using System.Net;
using System.Net.Sockets;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Ads.Client;

/// <summary>Has a PLC add a route to this PC. The service needs no route itself, and it does not encrypt.</summary>
internal sealed class RouteClient : IDisposable
{
    private const int LongestDatagram = 2048;

    private readonly IPEndPoint _peer;
    private readonly Socket _socket;
    private readonly long _timeout;

    /// <exception cref="AdsException">There is no way to the host.</exception>
    public RouteClient(string host, int udpPort, long timeout)
    {
        _peer = new IPEndPoint(TcpTransport.Resolve(host, timeout), udpPort);
        _timeout = timeout;
        _socket = new Socket(_peer.AddressFamily, SocketType.Dgram, ProtocolType.Udp)
        {
            ReceiveTimeout = (int)Math.Clamp(timeout / Nanoseconds.Millisecond, 1, int.MaxValue),
        };

        try
        {
            _socket.Connect(_peer);
        }
        catch (SocketException e)
        {
            _socket.Dispose();
            throw NoAnswer(e);
        }
    }

    /// <summary>This PC, as the PLC sees it.</summary>
    public IPAddress LocalAddress => ((IPEndPoint)_socket.LocalEndPoint!).Address;

    public (NetId NetId, string Name) Identify(NetId localNetId)
    {
        var reply = Ask(new UdpMessage(UdpService.Identify, localNetId, []));
        return (reply.Sender, new PacketReader(reply[UdpTag.Host]).Text(reply[UdpTag.Host].Length));
    }

    public void AddRoute(NetId localNetId, string name, string user, string password)
    {
        var reply = Ask(new UdpMessage(UdpService.AddRoute, localNetId,
        [
            (UdpTag.RouteName, Text(name)),
            (UdpTag.NetId, new PacketWriter().NetId(localNetId).Written.ToArray()),
            (UdpTag.User, Text(user)),
            (UdpTag.Password, Text(password)),
            (UdpTag.Host, Text(LocalAddress.ToString())),
        ]));

        var status = reply[UdpTag.Status] is { Length: 4 } tag
            ? (AdsError)new PacketReader(tag).U32()
            : AdsError.Garbled;
        if (status == AdsError.NotAllowed)
            throw new AdsException($"{_peer.Address} refused the user {Show.Quote(user)}; check the password");
        if (status != AdsError.None)
            throw new AdsException($"{_peer.Address} did not add the route: {status.Describe()}");

        static byte[] Text(string text) => new PacketWriter().Text(text).Written.ToArray();
    }

    public void Dispose() => _socket.Dispose();

    private UdpMessage Ask(UdpMessage request)
    {
        try
        {
            _socket.Send(request.ToBytes());
            var datagram = new byte[LongestDatagram];
            var reply = UdpMessage.Read(datagram.AsSpan(0, _socket.Receive(datagram)));
            return reply is { IsReply: true } && reply.Service == request.Service
                ? reply
                : throw new AdsException($"what answers on UDP {_peer} is not TwinCAT; check 'host'");
        }
        catch (SocketException e)
        {
            throw NoAnswer(e);
        }
    }

    private AdsException NoAnswer(SocketException e) => new(
        $"no answer from UDP {_peer} "
        + $"({(e.SocketErrorCode == SocketError.TimedOut ? $"none within {Show.Time(_timeout)}" : e.Message)}); "
        + "check 'host', that TwinCAT runs there, and that its firewall lets that port in");
}
