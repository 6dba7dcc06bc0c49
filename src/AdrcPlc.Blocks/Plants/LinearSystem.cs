using System.Numerics;
using System.Runtime.InteropServices;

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
    private readonly double[] _continuous = new double[order * (order + 1)];

    // A scan advances as many rows at once as fit a register. For each such band: its part of Bd, then of each column
    // of Ad − I.
    private readonly Vector<double>[] _changePerCycle = new Vector<double>[Bands(order) * (order + 1)];
    private readonly Vector<double>[] _state = new Vector<double>[Bands(order)];
    private readonly Vector<double>[] _next = new Vector<double>[Bands(order)];

    public Span<double> State => Numbers(_state)[..order];

    /// <summary>Of a system of order 1: what x gains in a cycle for each unit of x, and of u.</summary>
    public (double PerState, double PerInput) FirstOrderChange => (_changePerCycle[1][0], _changePerCycle[0][0]);

    public static double Flushed(double value) => Math.Abs(value) < Negligible ? 0 : value;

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

        return TryKeep(sum);
    }

    /// <summary>Advances one cycle. False, with the state kept, if the result is not finite.</summary>
    public bool TryAdvance(double u)
    {
        var (columns, at) = (_changePerCycle, 0);
        for (var band = 0; band < _state.Length; band++)
        {
            var change = columns[at++] * u;
            foreach (var value in State)
                change += columns[at++] * value;

            var next = _state[band] + change;
            if (!Vector.AllWhereAllBitsSet(Vector.IsFinite(next)))
                return false;
            _next[band] = next & Vector.GreaterThanOrEqual<double>(Vector.Abs(next), new(Negligible));
        }

        for (var band = 0; band < _state.Length; band++)
            _state[band] = _next[band];
        return true;
    }

    private static int Bands(int rows) => (rows + Vector<double>.Count - 1) / Vector<double>.Count;

    private static Span<double> Numbers(Span<Vector<double>> vectors) =>
        MemoryMarshal.Cast<Vector<double>, double>(vectors);

    private bool TryKeep(ReadOnlySpan<double> matrix)
    {
        foreach (var entry in matrix)
        {
            if (!double.IsFinite(entry))
                return false;
        }

        for (var row = 0; row < order; row++)
        {
            var (band, lane) = Math.DivRem(row, Vector<double>.Count);
            for (var column = 0; column < _width; column++)
            {
                ref var kept = ref _changePerCycle[(band * _width) + ((column + 1) % _width)];
                kept = kept.WithElement(lane, matrix[(row * _width) + column]);
            }
        }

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
