using AdrcPlc.Runtime.Expressions;

namespace AdrcPlc.Runtime.Scanning;

/// <summary>Where one value of a running diagram lives. A plain wire is two pins that share a cell.</summary>
internal sealed class Cell
{
    public double Value { get; set; }
}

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

/// <summary>A formula ready to be read. Most are one name, and those cost no call.</summary>
internal readonly struct Source(Cell? cell, Term? term)
{
    public double Value => cell is not null ? cell.Value : term!();
}
