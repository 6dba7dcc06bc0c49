using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace AdrcPlc.Ads.Protocol;

/// <summary>Writes little-endian fields. It allocates only when a packet is longer than any before it.</summary>
internal sealed class PacketWriter(int capacity = 256)
{
    private byte[] _bytes = new byte[capacity];

    public static Encoding Windows1252 => field ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, Length);

    public PacketWriter Clear()
    {
        Length = 0;
        return this;
    }

    public PacketWriter U8(int value) => Bits((ulong)value, 1);

    public PacketWriter U16(int value) => Bits((ulong)value, 2);

    public PacketWriter U32(long value)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(Append(4), (uint)value);
        return this;
    }

    public PacketWriter NetId(NetId netId) => Bits(netId.Bits, Protocol.NetId.Size);

    public PacketWriter Address(AmsAddress address) => NetId(address.NetId).U16(address.Port);

    /// <summary>The lowest bytes of a number.</summary>
    public PacketWriter Bits(ulong bits, int size)
    {
        var field = Append(size);
        if (BinaryPrimitives.TryWriteUInt64LittleEndian(field, bits))
            return this;

        for (var i = 0; i < field.Length; i++)
            field[i] = (byte)(bits >> (8 * i));
        return this;
    }

    public PacketWriter Bytes(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Append(bytes.Length));
        return this;
    }

    public PacketWriter Zeros(int count)
    {
        Append(count).Clear();
        return this;
    }

    /// <summary>The text and a NUL, one byte for each of its characters.</summary>
    public PacketWriter Text(string text) => Bytes(Windows1252.GetBytes(text)).U8(0);

    /// <summary>Room for fields that the caller fills in, before it writes anything else.</summary>
    public Span<T> Reserve<T>(int count)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Append(count * Unsafe.SizeOf<T>()));

    private Span<byte> Append(int count)
    {
        if (Length + count > _bytes.Length)
            Array.Resize(ref _bytes, Math.Max(Length + count, 2 * _bytes.Length));
        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }
}
