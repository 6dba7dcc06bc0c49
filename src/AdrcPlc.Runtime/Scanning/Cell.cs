namespace AdrcPlc.Runtime.Scanning;

/// <summary>Where one value of a running diagram lives. A plain wire is two pins that share a cell.</summary>
internal sealed class Cell
{
    public double Value { get; set; }
}
