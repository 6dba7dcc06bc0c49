namespace AdrcPlc.Ads.Protocol;

internal enum UdpService : uint
{
    Identify = 1,
    AddRoute = 6,
}

internal enum UdpTag : ushort
{
    Status = 1,
    Password = 2,
    Version = 3,
    Host = 5,
    NetId = 7,
    RouteName = 12,
    User = 13,
}

/// <summary>A datagram of TwinCAT's service for finding systems and adding routes.</summary>
internal sealed record UdpMessage(UdpService Service, NetId Sender, IReadOnlyList<(UdpTag Tag, byte[] Value)> Tags)
{
    public const ushort UsualPort = 48899;

    private const uint Magic = 0x7114_6603;
    private const uint ReplyFlag = 0x8000_0000;

    public bool IsReply { get; init; }

    public byte[] this[UdpTag tag] => Tags.FirstOrDefault(each => each.Tag == tag).Value ?? [];

    public static UdpMessage? Read(ReadOnlySpan<byte> datagram)
    {
        var reader = new PacketReader(datagram);
        var (magic, _, service, sender) = (reader.U32(), reader.U32(), reader.U32(), reader.Address());
        var tags = new List<(UdpTag, byte[])>();
        for (var count = reader.U32(); count > 0 && !reader.IsShort; count--)
            tags.Add(((UdpTag)reader.U16(), reader.Bytes(reader.U16()).ToArray()));
        return magic != Magic || reader.IsShort
            ? null
            : new((UdpService)(service & ~ReplyFlag), sender.NetId, tags) { IsReply = (service & ReplyFlag) != 0 };
    }

    public byte[] ToBytes()
    {
        var writer = new PacketWriter().U32(Magic).U32(0).U32((uint)Service | (IsReply ? ReplyFlag : 0))
            .Address(new AmsAddress(Sender, TwinCat.SystemPort)).U32(Tags.Count);
        foreach (var (tag, value) in Tags)
            writer.U16((int)tag).U16(value.Length).Bytes(value);
        return writer.Written.ToArray();
    }
}
