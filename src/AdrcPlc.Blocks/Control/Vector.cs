using System.Runtime.Intrinsics;

namespace AdrcPlc.Blocks.Control;

/// <summary>
/// One number for each state of the observer: y, its slope, and the disturbance f. Order 1 leaves Dy at 0. All three
/// fit one register, so each operation is one instruction.
/// </summary>
internal readonly struct Vector
{
    private readonly Vector256<double> _lanes;

    public Vector(double y, double dy, double f) => _lanes = Vector256.Create(y, dy, f, 0);

    private Vector(Vector256<double> lanes) => _lanes = lanes;

    /// <summary>Whatever is computed from it is not finite either.</summary>
    public static Vector None => new(Vector256.Create(double.NaN));

    public double Y => _lanes[0];

    public double Dy => _lanes[1];

    public double F => _lanes[2];

    public double Sum => Y + Dy + F;

    public bool IsFinite => double.IsFinite(Sum);

    public static Vector operator +(Vector a, Vector b) => new(a._lanes + b._lanes);

    public static Vector operator -(Vector a, Vector b) => new(a._lanes - b._lanes);

    public static Vector operator *(Vector a, double factor) => new(a._lanes * factor);

    /// <summary>Element by element, as a diagonal matrix multiplies.</summary>
    public static Vector operator *(Vector a, Vector b) => new(a._lanes * b._lanes);

    public double Dot(Vector other) => (this * other).Sum;
}

/// <summary>A matrix over those states, by columns.</summary>
internal readonly record struct Matrix(Vector Y, Vector Dy, Vector F)
{
    public static Matrix Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    public bool IsFinite => (Y + Dy + F).IsFinite;

    public static Vector operator *(in Matrix a, Vector x) => (a.Y * x.Y) + (a.Dy * x.Dy) + (a.F * x.F);

    public static Matrix operator -(in Matrix a, in Matrix b) => new(a.Y - b.Y, a.Dy - b.Dy, a.F - b.F);
}
