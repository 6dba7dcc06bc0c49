namespace AdrcPlc.Runtime.Scanning;

/// <summary>
/// Makes cells many at a time, so that they lie side by side in memory. A large scan spends its time waiting for
/// memory, not computing.
/// </summary>
internal sealed class CellPool
{
    private const int Batch = 256;

    private readonly Stack<Cell> _free = new(Batch);

    public Cell Take(double value)
    {
        if (_free.Count == 0)
        {
            foreach (var fresh in Enumerable.Range(0, Batch).Select(_ => new Cell()).Reverse())
                _free.Push(fresh);
        }

        var cell = _free.Pop();
        cell.Value = value;
        return cell;
    }
}
