namespace AdrcPlc.Tuning.Fitting;

/// <summary>A state and its slope.</summary>
internal readonly record struct Motion(double X, double Slope);

/// <summary>What a stretch of time with the input held does to a motion.</summary>
internal readonly record struct Transition(Motion FromX, Motion FromSlope, Motion FromInput)
{
    public Motion Apply(Motion m, double u) => new(
        (FromX.X * m.X) + (FromSlope.X * m.Slope) + (FromInput.X * u),
        (FromX.Slope * m.X) + (FromSlope.Slope * m.Slope) + (FromInput.Slope * u));
}

/// <summary>A plant without its gain and dead time, solved exactly for any length of time.</summary>
/// <param name="IsIntegrating">Whether it has 1/s, and then at most one lag.</param>
/// <param name="Lag">Of one lag, its time constant; of two, 1 over their natural frequency. 0 for none.</param>
/// <param name="Damping">Only for two lags; under 1 they oscillate.</param>
internal sealed record Dynamics(bool IsIntegrating, double Lag, double? Damping = null)
{
    public int Order => Damping is not null || (IsIntegrating && Lag > 0) ? 2 : 1;

    public string Kind =>
        IsIntegrating ? "integrating" : Damping is null ? "firstOrder" : Damping < 1 ? "oscillating" : "secondOrder";

    /// <summary>Longest first. Of an oscillation, 1 over its natural frequency.</summary>
    public double[] TimeConstants => Damping is >= 1 and var d
        ? [Lag * (d + Math.Sqrt((d * d) - 1)), Lag / (d + Math.Sqrt((d * d) - 1))]
        : Lag > 0 ? [Lag] : [];

    /// <summary>The time constant with which the last of a transient dies.</summary>
    public double Slowest => Damping is < 1 and var d ? Lag / d : TimeConstants.FirstOrDefault();

    /// <summary>Highest power of s first.</summary>
    public double[] Denominator => (IsIntegrating, Damping) switch
    {
        (true, _) => Lag > 0 ? [Lag, 1, 0] : [1, 0],
        (_, { } damping) => [Lag * Lag, 2 * damping * Lag, 1],
        _ => [Lag, 1],
    };

    public Transition Over(double time)
    {
        if (Damping is { } damping)
            return OfTwoLags(time / Lag, damping);

        var left = Lag > 0 ? Math.Exp(-time / Lag) : 0;
        return IsIntegrating
            ? new(new(1, 0), new(Lag * (1 - left), left), new(time - (Lag * (1 - left)), 1 - left))
            : new(new(left, 0), default, new(1 - left, 0));
    }

    private Transition OfTwoLags(double t, double damping)
    {
        // The decay times cos and sin over the frequency, or times their hyperbolic twins, which must not overflow.
        var root = Math.Sqrt(Math.Abs(1 - (damping * damping)));
        var (slow, fast) = damping > 1
            ? (Math.Exp(-t / (damping + root)), Math.Exp(-t * (damping + root)))
            : (Math.Exp(-damping * t), 0);
        var (cos, sin) = root < 1e-5 ? (slow, slow * t)
            : damping < 1 ? (slow * Math.Cos(root * t), slow * Math.Sin(root * t) / root)
            : ((slow + fast) / 2, (slow - fast) / (2 * root));
        var fromX = new Motion(cos + (damping * sin), -sin / Lag);
        return new(fromX, new(sin * Lag, cos - (damping * sin)), new(1 - fromX.X, -fromX.Slope));
    }
}
