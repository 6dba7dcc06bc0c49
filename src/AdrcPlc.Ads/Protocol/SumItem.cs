using System.Runtime.InteropServices;

namespace AdrcPlc.Ads.Protocol;

/// <summary>
/// One record of a sum read or a sum write. A scan has hundreds, so they are used where they lie in the packet, which
/// takes a little-endian machine.
/// </summary>
internal readonly record struct SumItem(IndexGroup Group, uint Offset, uint Length)
{
    public const int Size = 12;

    public static ReadOnlySpan<SumItem> In(ReadOnlySpan<byte> records) => MemoryMarshal.Cast<byte, SumItem>(records);
}
