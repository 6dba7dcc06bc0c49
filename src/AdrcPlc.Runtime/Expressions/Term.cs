namespace AdrcPlc.Runtime.Expressions;

/// <summary>An expression ready to run. It allocates nothing, and a name or a literal costs no call.</summary>
internal readonly struct Term
{
    private readonly Cell? _cell;
    private readonly Func<double>? _compute;

    public Term(Cell cell) => _cell = cell;

    public Term(Func<double> compute) => _compute = compute;

    public double Value => _cell is not null ? _cell.Value : _compute!();

    public static Term Constant(double value) => new(new Cell { Value = value });

    public static Term Any(Cell[] flags) => flags switch
    {
        [] => Constant(0),
        [var only] => new(only),
        _ => new(() => Array.Exists(flags, static flag => flag.IsTrue) ? 1 : 0),
    };
}
