namespace AdrcPlc.Blocks.Control;

/// <summary>
/// One number for each state of the observer: y, its slope, and the disturbance f. Order 1 leaves Dy at 0.
/// </summary>
internal readonly record struct Vector(double Y, double Dy, double F)
{
    /// <summary>Whatever is computed from it is not finite either.</summary>
    public static Vector None => new(double.NaN, double.NaN, double.NaN);

    public bool IsFinite => double.IsFinite(Y + Dy + F);

    public static Vector operator +(Vector a, Vector b) => new(a.Y + b.Y, a.Dy + b.Dy, a.F + b.F);

    public static Vector operator -(Vector a, Vector b) => new(a.Y - b.Y, a.Dy - b.Dy, a.F - b.F);

    public static Vector operator *(Vector a, double factor) => new(a.Y * factor, a.Dy * factor, a.F * factor);

    /// <summary>Element by element, as a diagonal matrix multiplies.</summary>
    public static Vector operator *(Vector a, Vector b) => new(a.Y * b.Y, a.Dy * b.Dy, a.F * b.F);

    public double Dot(Vector other) => (Y * other.Y) + (Dy * other.Dy) + (F * other.F);
}
