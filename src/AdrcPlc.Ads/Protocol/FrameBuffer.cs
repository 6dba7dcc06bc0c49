namespace AdrcPlc.Ads.Protocol;

/// <summary>Cuts a byte stream into frames, however TCP has split or joined them.</summary>
/// <param name="longestBody">What a peer may send. Its word on a length never makes this allocate.</param>
internal sealed class FrameBuffer(int longestBody)
{
    private const int PrefixSize = 6;

    private byte[] _bytes = new byte[PrefixSize + longestBody];
    private int _start;
    private int _end;

    /// <summary>The next frame is too long. Nothing after it can be trusted to start a frame.</summary>
    public bool IsOverrun { get; private set; }

    /// <summary>Where to receive into. Asking for it spoils the last frame taken.</summary>
    public Span<byte> Room()
    {
        _bytes.AsSpan(_start.._end).CopyTo(_bytes);
        (_start, _end) = (0, _end - _start);
        return _bytes.AsSpan(_end);
    }

    public void Received(int count) => _end += count;

    public void Allow(int body)
    {
        if (PrefixSize + body > _bytes.Length)
            Array.Resize(ref _bytes, PrefixSize + body);
    }

    public bool TryTake(out FrameKind kind, out ReadOnlySpan<byte> body)
    {
        var reader = new PacketReader(_bytes.AsSpan(_start.._end));
        kind = (FrameKind)reader.U16();
        var length = reader.U32();
        IsOverrun = length > _bytes.Length - PrefixSize;
        body = reader.Bytes(length);
        if (!reader.IsShort)
            _start += PrefixSize + body.Length;
        return !reader.IsShort;
    }
}
