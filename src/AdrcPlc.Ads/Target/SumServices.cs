using AdrcPlc.Ads.Protocol;

namespace AdrcPlc.Ads.Target;

/// <summary>The sum commands of a PLC port. Items succeed or fail one by one.</summary>
internal sealed class SumServices(PlcServices plc, Subscriptions subscriptions)
{
    /// <summary>The size of a TwinCAT router's memory, unless someone has changed it.</summary>
    public const int LongestAnswer = 2 << 20;

    private readonly PacketWriter _values = new();

    public static bool Serves(IndexGroup group) =>
        group is >= IndexGroup.SumRead and <= IndexGroup.SumDeleteNotification;

    public AdsError Serve(
        AmsHeader header, IndexGroup sum, uint count, ReadOnlySpan<byte> written, PacketWriter results)
    {
        // An offset of 0 asks for the values alone.
        var isBare = sum == IndexGroup.SumRead && count == 0;
        var data = new PacketReader(written);
        var records = new PacketReader(data.Bytes(isBare ? written.Length : (long)count * RecordSize(sum)));
        _values.Clear();
        while (!records.Rest.IsEmpty && !data.IsShort && _values.Length <= LongestAnswer)
        {
            var record = new PacketReader(records.Bytes(RecordSize(sum)));
            var start = _values.Length;
            var error = ServeItem(header, sum, record, ref data, out var second);
            if (!isBare)
                results.U32((uint)error);
            if (sum is not (IndexGroup.SumRead or IndexGroup.SumWrite or IndexGroup.SumDeleteNotification))
                results.U32(second);
            if (sum is IndexGroup.SumRead or IndexGroup.SumReadWithLengths)
                _values.Zeros((int)Math.Min(RequestedLength(record), LongestAnswer + 1) - (_values.Length - start));
        }

        results.Bytes(_values.Written);
        return data.IsShort || records.IsShort ? AdsError.WrongSize
            : _values.Length > LongestAnswer ? AdsError.OutOfMemory
            : AdsError.None;
    }

    private static int RecordSize(IndexGroup sum) => sum switch
    {
        IndexGroup.SumReadWrite => 16,
        IndexGroup.SumAddNotification => Subscriptions.RequestSize,
        IndexGroup.SumDeleteNotification => 4,
        _ => 12,
    };

    private static uint RequestedLength(PacketReader record)
    {
        record.Bytes(8);
        return record.U32();
    }

    // The second field of an item's result is the length of its value, or the handle of its notification.
    private AdsError ServeItem(
        AmsHeader header, IndexGroup sum, PacketReader record, ref PacketReader data, out uint second)
    {
        second = 0;
        if (sum == IndexGroup.SumAddNotification)
            return subscriptions.Add(header, record, out second);
        if (sum == IndexGroup.SumDeleteNotification)
            return subscriptions.Delete(record.U32());

        var (group, offset, length) = ((IndexGroup)record.U32(), record.U32(), record.U32());
        var start = _values.Length;
        var error = sum switch
        {
            IndexGroup.SumWrite => plc.Write(group, offset, data.Bytes(length)),
            IndexGroup.SumReadWrite => plc.ReadWrite(group, length, data.Bytes(record.U32()), _values),
            _ => plc.Read(group, offset, Math.Min(length, LongestAnswer), _values),
        };
        second = (uint)(_values.Length - start);
        return error;
    }
}
