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
        var records = data.Bytes(isBare ? written.Length : (long)count * RecordSize(sum));
        _values.Clear();
        if (sum == IndexGroup.SumRead)
            Read(SumItem.In(records), results.Reserve<AdsError>(isBare ? 0 : SumItem.In(records).Length));
        else if (sum == IndexGroup.SumWrite)
            Write(SumItem.In(records), ref data, results);
        else
            ServeOthers(header, sum, new PacketReader(records), ref data, results);

        results.Bytes(_values.Written);
        return data.IsShort || records.Length % RecordSize(sum) != 0 ? AdsError.WrongSize
            : _values.Length > LongestAnswer ? AdsError.OutOfMemory
            : AdsError.None;
    }

    private static int RecordSize(IndexGroup sum) => sum switch
    {
        IndexGroup.SumReadWrite => 16,
        IndexGroup.SumAddNotification => Subscriptions.RequestSize,
        IndexGroup.SumDeleteNotification => 4,
        _ => SumItem.Size,
    };

    private void Read(ReadOnlySpan<SumItem> items, Span<AdsError> errors)
    {
        for (var i = 0; i < items.Length && _values.Length <= LongestAnswer; i++)
        {
            var end = _values.Length + Math.Min(items[i].Length, LongestAnswer + 1);
            var error = plc.Read(items[i].Group, items[i].Offset, Math.Min(items[i].Length, LongestAnswer), _values);
            PadTo(end);
            if (i < errors.Length)
                errors[i] = error;
        }
    }

    private void Write(ReadOnlySpan<SumItem> items, ref PacketReader data, PacketWriter results)
    {
        for (var i = 0; i < items.Length && !data.IsShort; i++)
            results.U32((uint)plc.Write(items[i].Group, items[i].Offset, data.Bytes(items[i].Length)));
    }

    private void ServeOthers(
        AmsHeader header, IndexGroup sum, PacketReader records, ref PacketReader data, PacketWriter results)
    {
        while (!records.Rest.IsEmpty && !data.IsShort && _values.Length <= LongestAnswer)
        {
            var record = new PacketReader(records.Bytes(RecordSize(sum)));
            if (sum == IndexGroup.SumAddNotification)
                results.U32((uint)subscriptions.Add(header, record, out var handle)).U32(handle);
            else if (sum == IndexGroup.SumDeleteNotification)
                results.U32((uint)subscriptions.Delete(record.U32()));
            else
                ServeWithLength(sum, record, ref data, results);
        }
    }

    private void ServeWithLength(IndexGroup sum, PacketReader record, ref PacketReader data, PacketWriter results)
    {
        var (group, offset, length, start) = ((IndexGroup)record.U32(), record.U32(), record.U32(), _values.Length);
        var error = sum == IndexGroup.SumReadWrite
            ? plc.ReadWrite(group, length, data.Bytes(record.U32()), _values)
            : plc.Read(group, offset, Math.Min(length, LongestAnswer), _values);
        results.U32((uint)error).U32(_values.Length - start);
        if (sum == IndexGroup.SumReadWithLengths)
            PadTo(start + Math.Min(length, LongestAnswer + 1));
    }

    // An item that fails, or is shorter than was asked for, still takes all its room.
    private void PadTo(long end)
    {
        if (end > _values.Length)
            _values.Zeros((int)(end - _values.Length));
    }
}
