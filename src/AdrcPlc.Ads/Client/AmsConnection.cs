using System.Net;
using AdrcPlc.Ads.Protocol;
using AdrcPlc.Runtime.RealTime;

namespace AdrcPlc.Ads.Client;

/// <summary>
/// Sends requests and matches answers to them, for one thread at a time. A frame that answers no open request is
/// dropped. It neither allocates nor throws.
/// </summary>
internal sealed class AmsConnection(ITransport transport, AdsSettings settings, IClock clock) : IDisposable
{
    public const int LongestUsualFrame = 1 << 16;

    private const ushort DirectSourcePort = 32905;
    private const int MostOpenRequests = 8;

    private readonly FrameBuffer _incoming = new(LongestUsualFrame);
    private readonly PacketWriter _outgoing = new(LongestUsualFrame);
    private readonly List<AdsRequest> _open = new(MostOpenRequests);
    private uint _lastInvokeId;
    private bool _awaitsPort;
    private bool _holdsPort;
    private volatile AdsRequest? _guest;
    private volatile bool _isDisposed;
    private bool _isGuestPosted;

    // Once the stream has failed, no later byte of it means anything.
    private AdsError _failure;

    public IPAddress LocalAddress => transport.LocalAddress;

    public AmsAddress Source { get; private set; } =
        new(settings.LocalNetId ?? NetId.Of(transport.LocalAddress), DirectSourcePort);

    /// <summary>Has the router on this PC give us an address.</summary>
    public AdsError JoinRouter()
    {
        var deadline = clock.Now + settings.Timeout;
        _outgoing.U16((int)FrameKind.PortConnect).U32(2).U16(0);
        for (_awaitsPort = true; _awaitsPort;)
        {
            if (Pump(deadline) is not AdsError.None and var error)
                return error;
        }

        return AdsError.None;
    }

    /// <summary>Makes room for an answer with this much data. It may allocate.</summary>
    public void Allow(int dataLength) => _incoming.Allow(AmsHeader.Size + 8 + dataLength);

    /// <summary>Queues a request. It leaves with the next one that is waited for, in the same packet.</summary>
    public void Post(AdsRequest request)
    {
        (request.InvokeId, request.Deadline) = (++_lastInvokeId, clock.Now + settings.Timeout);
        new AmsHeader(new AmsAddress(settings.NetId, request.Port), Source, request.Command, request.InvokeId)
            .WriteFrame(_outgoing, request.Payload.Written);
        _open.Remove(request);
        _open.Add(request);
    }

    /// <summary>Whether a posted request has been answered or given up. It does not wait.</summary>
    public bool IsSettled(AdsRequest request)
    {
        if (clock.Now > request.Deadline)
            GiveUp(request, AdsError.TimedOut);
        return !_open.Contains(request);
    }

    public AdsError Exchange(AdsRequest request)
    {
        if (_guest is { } guest && !_isGuestPosted)
        {
            Post(guest);
            _isGuestPosted = true;
        }

        Post(request);
        var error = Await(request);
        if (_isGuestPosted && IsSettled(_guest!))
            (_isGuestPosted, _guest) = (false, null);
        return error;
    }

    /// <summary>For a second thread. The request rides with the owner's next, which does not wait for it.</summary>
    public AdsError ExchangeAsGuest(AdsRequest request)
    {
        request.ReserveAnswer();
        for (_guest = request; _guest is not null; Thread.Sleep(1))
        {
            if (_isDisposed)
                return request.Error = AdsError.Closed;
        }

        return request.Error;
    }

    public AdsError Await(AdsRequest request)
    {
        while (_open.Contains(request))
        {
            if (Pump(request.Deadline) is not AdsError.None and var error)
                GiveUp(request, error);
        }

        return request.Error;
    }

    public void Dispose()
    {
        _isDisposed = true;
        if (_holdsPort && _failure == AdsError.None)
        {
            _outgoing.Clear().U16((int)FrameKind.PortClose).U32(2).U16(Source.Port);
            transport.Send(_outgoing.Written, deadline: 0);
        }

        transport.Dispose();
    }

    private void GiveUp(AdsRequest request, AdsError error)
    {
        if (_open.Remove(request))
            request.Error = error;
    }

    // Sends what is queued, and receives once. Unasked frames cannot keep it going past the deadline.
    private AdsError Pump(long deadline)
    {
        if (_failure == AdsError.None && _outgoing.Length > 0)
            _failure = transport.Send(_outgoing.Written, deadline);
        _outgoing.Clear();
        if (_failure != AdsError.None)
            return _failure;

        var error = transport.Receive(_incoming.Room(), deadline, out var count);
        if (error != AdsError.None)
            return error == AdsError.TimedOut ? error : _failure = error;

        _incoming.Received(count);
        while (_failure == AdsError.None && _incoming.TryTake(out var kind, out var body))
            _failure = Dispatch(kind, body);
        if (_incoming.IsOverrun)
            _failure = AdsError.Garbled;
        return _failure == AdsError.None && clock.Now > deadline ? AdsError.TimedOut : _failure;
    }

    private AdsError Dispatch(FrameKind kind, ReadOnlySpan<byte> body)
    {
        if (kind == FrameKind.PortConnect && _awaitsPort)
        {
            var reader = new PacketReader(body);
            (Source, _awaitsPort, _holdsPort) = (reader.Address(), false, true);
            return reader.IsShort ? AdsError.Garbled : AdsError.None;
        }

        if (kind != FrameKind.Ams)
            return AdsError.None;
        if (!AmsHeader.TryRead(body, out var header, out var payload))
            return AdsError.Garbled;

        for (var i = _open.Count - 1; i >= 0; i--)
        {
            if (_open[i].IsAnsweredBy(header))
            {
                _open[i].Complete(header, payload);
                _open.RemoveAt(i);
            }
        }

        return AdsError.None;
    }
}
