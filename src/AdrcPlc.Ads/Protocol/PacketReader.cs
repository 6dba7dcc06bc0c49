using System.Buffers.Binary;
using System.Text;

namespace AdrcPlc.Ads.Protocol;

/// <summary>
/// Reads little-endian fields. It never throws: past the end it gives zeros, and <see cref="IsShort"/> says so.
/// </summary>
internal ref struct PacketReader(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    public bool IsShort { get; private set; }

    public byte U8() => (byte)Bits(1);

    public ushort U16() => (ushort)Bits(2);

    public uint U32() => BinaryPrimitives.TryReadUInt32LittleEndian(Bytes(4), out var value) ? value : 0;

    public NetId NetId() => new(Bits(Protocol.NetId.Size));

    public AmsAddress Address() => new(NetId(), U16());

    /// <summary>Up to eight bytes, as one number.</summary>
    public ulong Bits(int size)
    {
        var field = Bytes(size);
        if (BinaryPrimitives.TryReadUInt64LittleEndian(field, out var bits))
            return bits;

        for (var i = 0; i < field.Length; i++)
            bits |= (ulong)field[i] << (8 * i);
        return bits;
    }

    public ReadOnlySpan<byte> Bytes(long length)
    {
        if (length < 0 || length > Rest.Length)
        {
            IsShort = true;
            return Rest = [];
        }

        var field = Rest[..(int)length];
        Rest = Rest[(int)length..];
        return field;
    }

    /// <summary>A field of text, which ends at its first NUL if it has one.</summary>
    public string Text(long length)
    {
        var field = Bytes(length);
        field = field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;

        // TwinCAT uses Windows-1252 or, if the project says so, UTF-8. Text in the first is hardly ever valid UTF-8.
        return (System.Text.Unicode.Utf8.IsValid(field) ? Encoding.UTF8 : PacketWriter.Windows1252).GetString(field);
    }
}
