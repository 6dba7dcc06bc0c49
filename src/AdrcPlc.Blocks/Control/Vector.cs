namespace AdrcPlc.Blocks.Control;

/// <summary>
/// One number for each state of the observer: y, its slope, and the disturbance f. Order 1 leaves Dy at 0.
/// </summary>
internal readonly record struct Vector(double Y, double Dy, double F)
{
    public double Sum => Y + Dy + F;

    public bool IsFinite => double.IsFinite(Sum);

    public static Vector operator +(Vector a, Vector b) => new(a.Y + b.Y, a.Dy + b.Dy, a.F + b.F);

    public static Vector operator -(Vector a, Vector b) => new(a.Y - b.Y, a.Dy - b.Dy, a.F - b.F);

    public static Vector operator *(Vector a, double factor) => new(a.Y * factor, a.Dy * factor, a.F * factor);

    /// <summary>Element by element, as a diagonal matrix multiplies.</summary>
    public static Vector operator *(Vector a, Vector b) => new(a.Y * b.Y, a.Dy * b.Dy, a.F * b.F);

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
