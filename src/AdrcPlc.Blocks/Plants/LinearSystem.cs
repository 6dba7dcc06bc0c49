namespace AdrcPlc.Blocks.Plants;

/// <summary>
/// dx/dt = A·x + B·u, advanced exactly for an input that is held over each cycle. It can be discretised again in the
/// middle of a run, so it allocates only when it is made, which a general matrix library would not promise.
/// </summary>
internal sealed class LinearSystem(int order)
{
    private const int TaylorTerms = 18;

    // Smaller states would turn subnormal as they decay, and such numbers are slow.
    private const double Negligible = 1e-200;

    // Each matrix is [A B] above a row of zeros, row by row; the exponential of that holds both Ad and Bd.
    private readonly int _width = order + 1;
    private readonly double[] _changePerCycle = new double[order * (order + 1)];
    private readonly double[] _state = new double[order];
    private readonly double[] _next = new double[order];
    private readonly double[] _continuous = new double[order * (order + 1)];

    public Span<double> State => _state;

    public ref double A(int row, int column) => ref _continuous[(row * _width) + column];

    public ref double B(int row) => ref A(row, order);

    /// <summary>
    /// Takes the present A and B into use. False, with the former ones kept, if the result overflows.
    /// </summary>
    public bool TryDiscretise(double cycle)
    {
        var norm = 0.0;
        foreach (var entry in _continuous)
            norm += Math.Abs(entry * cycle);
        if (!double.IsFinite(norm))
            return false;

        // exp(M) − I by scaling and squaring. Leaving I out keeps the digits of a slow plant.
        var squarings = norm > 0.5 ? Math.ILogB(norm) + 2 : 0;
        var step = Math.ScaleB(cycle, -squarings);
        Span<double> sum = stackalloc double[_continuous.Length];
        Span<double> product = stackalloc double[_continuous.Length];
        for (var term = TaylorTerms; term > 0; term--)
        {
            Multiply(_continuous, sum, product);
            for (var i = 0; i < sum.Length; i++)
                sum[i] = (_continuous[i] + product[i]) * step / term;
        }

        for (var squaring = 0; squaring < squarings; squaring++)
        {
            Multiply(sum, sum, product);
            for (var i = 0; i < sum.Length; i++)
                sum[i] = (2 * sum[i]) + product[i];
        }

        return TryKeep(sum, _changePerCycle);
    }

    /// <summary>Advances one cycle. False, with the state kept, if the result is not finite.</summary>
    public bool TryAdvance(double u)
    {
        // One lag is by far the most common plant, and needs no loop.
        if (_state is [var x] && _changePerCycle is [var a, var b])
        {
            var advanced = Flushed(x + ((b * u) + (a * x)));
            _state[0] = double.IsFinite(advanced) ? advanced : x;
            return double.IsFinite(advanced);
        }

        var (state, next, coefficients, at) = (_state, _next, _changePerCycle, 0);
        for (var row = 0; row < state.Length; row++, at++)
        {
            var change = coefficients[at + state.Length] * u;
            foreach (var value in state)
                change += coefficients[at++] * value;
            if (!double.IsFinite(next[row] = Flushed(state[row] + change)))
                return false;
        }

        for (var row = 0; row < state.Length; row++)
            state[row] = next[row];
        return true;
    }

    private static double Flushed(double value) => Math.Abs(value) < Negligible ? 0 : value;

    private static bool TryKeep(ReadOnlySpan<double> values, Span<double> destination)
    {
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
                return false;
        }

        values.CopyTo(destination);
        return true;
    }

    private void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        product.Clear();
        for (var row = 0; row < order; row++)
        {
            for (var inner = 0; inner < order; inner++)
            {
                for (var column = 0; column < _width; column++)
                    product[(row * _width) + column] += left[(row * _width) + inner] * right[(inner * _width) + column];
            }
        }
    }
}
