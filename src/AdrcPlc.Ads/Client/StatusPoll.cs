using AdrcPlc.Ads.Protocol;

namespace AdrcPlc.Ads.Client;

/// <summary>The three requests behind a <see cref="PlcStatus"/>. Not every target knows the last two.</summary>
internal sealed class StatusPoll(AmsConnection connection, ushort port)
{
    private readonly AdsRequest _state = new AdsRequest(port).ReadState();
    private readonly AdsRequest _version = new AdsRequest(port).Read(IndexGroup.SymbolVersion, 0, 1);
    private readonly AdsRequest _system =
        new AdsRequest(TwinCat.SystemPort).Read(IndexGroup.SystemState, 0, TwinCat.SystemStateSize);

    private AdsRequest[] _supported = [];
    private bool _isOpen;

    /// <summary>Waits for the answers, and learns which requests this target knows.</summary>
    public AdsError Begin(out PlcStatus status)
    {
        status = default;
        if (connection.Exchange(_state) != AdsError.None)
            return _state.Error;

        _supported = [_state, .. new[] { _version, _system }.Where(IsKnown)];
        status = Read();
        return AdsError.None;

        bool IsKnown(AdsRequest request) =>
            connection.Exchange(request) == AdsError.None && request.Data.Length == request.ReadLength;
    }

    public void Request()
    {
        if (_isOpen)
            return;

        _isOpen = true;
        foreach (var request in _supported)
            connection.Post(request);
    }

    public AdsError Take(out PlcStatus? status)
    {
        status = null;
        foreach (var request in _supported)
        {
            if (!_isOpen || !connection.IsSettled(request))
                return AdsError.None;
            if (request.Error != AdsError.None)
                return request.Error;
        }

        _isOpen = false;
        status = Read();
        return AdsError.None;
    }

    private PlcStatus Read() => new(
        (AdsState)new PacketReader(_state.Data).U16(),
        _version.Data is [var version] ? version : null,
        _system.Data.Length == TwinCat.SystemStateSize ? new PacketReader(_system.Data[4..]).U16() : null);
}
