namespace AdrcPlc.Runtime.Authoring;

/// <summary>A REAL input. A value that is not finite cannot be trusted.</summary>
public readonly struct RealInput
{
    private readonly Cell _cell;

    internal RealInput(Cell cell) => _cell = cell;

    /// <summary>This scan's value.</summary>
    public double Value => _cell.Value;
}

/// <summary>A BOOL input.</summary>
public readonly struct BoolInput
{
    private readonly Cell _cell;

    internal BoolInput(Cell cell) => _cell = cell;

    /// <summary>This scan's value.</summary>
    public bool Value => _cell.IsTrue;
}

/// <summary>A REAL output. It starts at 0 and keeps what it was last given.</summary>
public readonly struct RealOutput
{
    private readonly Cell _cell;

    internal RealOutput(Cell cell) => _cell = cell;

    /// <summary>What the rest of the diagram sees.</summary>
    public double Value
    {
        get => _cell.Value;
        set => _cell.Value = value;
    }
}

/// <summary>A BOOL output. It starts at false and keeps what it was last given.</summary>
public readonly struct BoolOutput
{
    private readonly Cell _cell;

    internal BoolOutput(Cell cell) => _cell = cell;

    /// <summary>What the rest of the diagram sees.</summary>
    public bool Value
    {
        get => _cell.IsTrue;
        set => _cell.IsTrue = value;
    }
}
