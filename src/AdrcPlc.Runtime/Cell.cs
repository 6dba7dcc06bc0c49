namespace AdrcPlc.Runtime;

/// <summary>Where one value of a running diagram lives. A plain wire is two pins that share a cell.</summary>
internal sealed class Cell
{
    public double Value { get; set; }

    /// <summary>A BOOL is 0 or 1.</summary>
    public bool IsTrue
    {
        get => Value > 0;
        set => Value = value ? 1.0 : 0.0;
    }
}
