namespace AdrcPlc.Ads.Protocol;

/// <summary>The first field of a frame on TCP.</summary>
internal enum FrameKind : ushort
{
    Ams = 0x0000,
    PortClose = 0x0001,
    PortConnect = 0x1000,
    RouterState = 0x1001,
    LocalNetId = 0x1002,
}

internal enum AdsCommand : ushort
{
    ReadDeviceInfo = 1,
    Read = 2,
    Write = 3,
    ReadState = 4,
    WriteControl = 5,
    AddNotification = 6,
    DeleteNotification = 7,
    Notification = 8,
    ReadWrite = 9,
}

internal readonly record struct AmsHeader(
    AmsAddress Target, AmsAddress Source, AdsCommand Command, uint InvokeId, bool IsResponse = false,
    AdsError Error = AdsError.None)
{
    public const int Size = 32;

    private const int ResponseFlag = 0x1;
    private const int AdsCommandFlag = 0x4;

    /// <summary>False if the frame is short, or its two lengths disagree.</summary>
    public static bool TryRead(ReadOnlySpan<byte> body, out AmsHeader header, out ReadOnlySpan<byte> payload)
    {
        var reader = new PacketReader(body);
        var (target, source, command) = (reader.Address(), reader.Address(), (AdsCommand)reader.U16());
        var (flags, length, error) = (reader.U16(), reader.U32(), (AdsError)reader.U32());
        header = new AmsHeader(target, source, command, reader.U32(), (flags & ResponseFlag) != 0, error);
        payload = reader.Rest;
        return !reader.IsShort && (length == payload.Length || error != AdsError.None);
    }

    public AmsHeader Response(AdsError error = AdsError.None) =>
        new(Source, Target, Command, InvokeId, IsResponse: true, error);

    /// <summary>Appends a whole frame, as it goes over TCP.</summary>
    public void WriteFrame(PacketWriter writer, ReadOnlySpan<byte> payload) => writer
        .U16((int)FrameKind.Ams).U32(Size + payload.Length)
        .Address(Target).Address(Source).U16((int)Command).U16(AdsCommandFlag | (IsResponse ? ResponseFlag : 0))
        .U32(payload.Length).U32((uint)Error).U32(InvokeId)
        .Bytes(payload);
}
