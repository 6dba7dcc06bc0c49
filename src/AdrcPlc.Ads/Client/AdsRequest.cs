using AdrcPlc.Ads.Protocol;

namespace AdrcPlc.Ads.Client;

/// <summary>One request and its answer. It can be used again and again, and then allocates nothing.</summary>
/// <param name="port">The ADS port that it goes to.</param>
/// <param name="capacity">The longest payload, either way, for which it will not allocate.</param>
internal sealed class AdsRequest(ushort port, int capacity = 256)
{
    private PacketWriter _data = new(capacity);

    public ushort Port => port;

    public AdsCommand Command { get; private set; }

    public PacketWriter Payload { get; } = new(capacity);

    /// <summary>The most data that an answer may have.</summary>
    public int ReadLength { get; private set; }

    public uint InvokeId { get; set; }

    public long Deadline { get; set; }

    public AdsError Error { get; set; }

    /// <summary>What was read. It is empty after an error.</summary>
    public ReadOnlySpan<byte> Data => _data.Written;

    public AdsRequest ReadState() => Begin(AdsCommand.ReadState, 4);

    public AdsRequest ReadDeviceInfo() => Begin(AdsCommand.ReadDeviceInfo, 20);

    public AdsRequest Read(IndexGroup group, uint offset, int length)
    {
        Begin(AdsCommand.Read, length).Payload.U32((uint)group).U32(offset).U32(length);
        return this;
    }

    public AdsRequest Write(IndexGroup group, uint offset, ReadOnlySpan<byte> data)
    {
        Begin(AdsCommand.Write, 0).Payload.U32((uint)group).U32(offset).U32(data.Length).Bytes(data);
        return this;
    }

    public AdsRequest ReadWrite(IndexGroup group, int offset, int readLength, ReadOnlySpan<byte> data)
    {
        Begin(AdsCommand.ReadWrite, readLength).Payload
            .U32((uint)group).U32(offset).U32(readLength).U32(data.Length).Bytes(data);
        return this;
    }

    public AdsRequest ByName(IndexGroup group, string name, int readLength) =>
        ReadWrite(group, 0, readLength, new PacketWriter().Text(name).Written);

    /// <summary>So that the thread which takes the answer need not allocate.</summary>
    public void ReserveAnswer() => _data = new PacketWriter(ReadLength);

    public bool IsAnsweredBy(in AmsHeader header) =>
        header.IsResponse && header.InvokeId == InvokeId && header.Command == Command
        && (header.Source.Port == port || header.Error != AdsError.None);

    /// <summary>Checks the header's error, then the result, then the lengths.</summary>
    public void Complete(in AmsHeader header, ReadOnlySpan<byte> payload)
    {
        _data.Clear();
        var reader = new PacketReader(payload);
        Error = header.Error != AdsError.None ? header.Error : (AdsError)reader.U32();
        if (Error != AdsError.None)
            return;

        var length = Command is AdsCommand.Read or AdsCommand.ReadWrite ? reader.U32() : (uint)ReadLength;
        var data = reader.Bytes(length);
        if (reader.IsShort || length > ReadLength)
            Error = AdsError.Garbled;
        else
            _data.Bytes(data);
    }

    private AdsRequest Begin(AdsCommand command, int readLength)
    {
        (Command, ReadLength) = (command, readLength);
        Payload.Clear();
        _data.Clear();
        return this;
    }
}
