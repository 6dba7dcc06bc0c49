using AdrcPlc.Ads.Protocol;

namespace AdrcPlc.Ads.Target;

/// <summary>The notifications that one connection has asked for. Other people's clients rely on them.</summary>
internal sealed class Subscriptions(PlcServices plc)
{
    public const int RequestSize = 40;

    private const int Most = 1_024;
    private const int LongestSample = 4_096;

    private readonly Dictionary<uint, Subscription> _all = [];
    private readonly PacketWriter _sample = new();
    private uint _lastHandle;

    public bool AreAny => _all.Count > 0;

    public AdsError Add(AmsHeader header, PacketReader request, out uint handle)
    {
        var (group, offset, length) = ((IndexGroup)request.U32(), request.U32(), request.U32());
        var (mode, _, period) = (request.U32(), request.U32(), request.U32());
        var error = request.IsShort || mode is < 3 or > 6 ? AdsError.BadParameter
            : _all.Count == Most ? AdsError.OutOfHandles
            : plc.Read(group, offset, length, _sample.Clear());
        error = error == AdsError.None && _sample.Length > LongestSample ? AdsError.WrongSize : error;
        handle = error == AdsError.None ? ++_lastHandle : 0;
        if (error == AdsError.None)
        {
            _all[handle] = new Subscription(
                new AmsHeader(header.Source, header.Target, AdsCommand.Notification, 0), group, offset, length,
                IsCyclic: mode is 3 or 5, period * TimeSpan.NanosecondsPerTick);
        }

        return error;
    }

    public AdsError Delete(uint handle) => _all.Remove(handle) ? AdsError.None : AdsError.BadNotificationHandle;

    public void Clear() => _all.Clear();

    /// <summary>Appends a frame for each that is due. A variable that is gone gives an empty sample.</summary>
    public void Notify(long now, PacketWriter frames)
    {
        foreach (var (handle, each) in _all.Where(pair => now >= pair.Value.NextAt))
        {
            each.NextAt = now + each.Period;
            plc.Read(each.Group, each.Offset, each.Length, _sample.Clear());
            if (!each.IsCyclic && each.Last is not null && _sample.Written.SequenceEqual(each.Last))
                continue;

            each.Last = _sample.Written.ToArray();
            var stamp = new PacketWriter().U32(1).Bits((ulong)DateTime.UtcNow.ToFileTimeUtc(), 8)
                .U32(1).U32(handle).U32(each.Last.Length).Bytes(each.Last);
            each.Header.WriteFrame(frames, new PacketWriter().U32(stamp.Length).Bytes(stamp.Written).Written);
        }
    }

    private sealed record Subscription(
        AmsHeader Header, IndexGroup Group, uint Offset, uint Length, bool IsCyclic, long Period)
    {
        public long NextAt { get; set; }

        public byte[]? Last { get; set; }
    }
}
